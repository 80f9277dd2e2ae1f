#include "io/page/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "io/captions.hpp"
#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/version.hpp"

namespace tandemcap::io {
namespace {

std::string joined(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) text += part;
  return text;
}

std::string style_sheet() {
  return joined({
#include "page_style.inc"
  });
}

std::string script() {
  return joined({
#include "page_script.inc"
  });
}

std::string_view without_prolog(std::string_view svg) { return svg.substr(svg.find("<svg")); }

std::string escaped_lines(std::string_view text) {
  std::string markup;
  for (const std::string_view line : split(text, '\n')) markup += xml_text(line) + '\n';
  return markup;
}

std::string destinations_text(const Network& network, const Source& source) {
  if (source.to.size() > 2 && std::ssize(source.to) + 1 == network.node_count())
    return "all other nodes";
  constexpr std::size_t most = 12;
  std::vector<std::string> names;
  for (const NodeIndex node : std::span(source.to).first(std::min(source.to.size(), most)))
    names.push_back(shortened(network.topology().name_of(node), 60));
  return fmt::format(
      "node{} {}{}", names.size() > 1 ? "s" : "", fmt::join(names, ", "),
      source.to.size() > most ? fmt::format(" and {} more", source.to.size() - most) : "");
}

}  // namespace

std::string page_title(std::string_view subject, std::string_view joint, const Network& network) {
  if (network.name().empty()) return std::string(subject);
  return fmt::format("{} {} {}", subject, joint, shortened(name_in_words(network.name()), 80));
}

void Page::heading(std::string_view text) { body_ += fmt::format("<h2>{}</h2>\n", xml_text(text)); }

void Page::paragraph(std::string_view text) { body_ += fmt::format("<p>{}</p>\n", xml_text(text)); }

void Page::describe(const Network& network) {
  const std::string radios = radios_summary(network.radios());
  paragraph(network_summary(network) + (radios.empty() ? "." : ". Radios: " + radios + '.'));
  const bool folded = network.source_count() > 4;
  if (folded) body_ += "<details class=\"sources\"><summary>The sources</summary>\n";
  std::vector<PageRow> rows{{"source", "from", "to", ""}};
  std::vector<std::string> sentences;
  for (const Source& source : network.sources()) {
    const PageRow& row = rows.emplace_back(
        PageRow{std::to_string(rows.size()), shortened(network.topology().name_of(source.from), 60),
                destinations_text(network, source), shortened(source.name, 60)});
    if (!folded) {
      sentences.push_back(fmt::format("Source {}{} goes from node {} to {}.", row[0],
                                      row[3].empty() ? "" : " (" + row[3] + ')', row[1], row[2]));
    }
  }
  if (!folded) return paragraph(fmt::to_string(fmt::join(sentences, " ")));
  table("sources", rows);
  body_ += "</details>\n";
}

void Page::warnings(const std::vector<std::string>& messages) {
  for (const std::string& message : messages)
    body_ +=
        fmt::format("<p class=\"warning\"><strong>Warning:</strong> {}</p>\n", xml_text(message));
}

void Page::verdict(Verdict verdict, std::string_view reason) {
  body_ +=
      fmt::format("<p class=\"verdict {0}\"><strong>{0}</strong>{1}{2}</p>\n",
                  name_in(verdict_names, verdict), reason.empty() ? "" : ": ", xml_text(reason));
}

void Page::command(std::string_view text) {
  body_ += fmt::format("<div class=\"command\"><code>{}</code></div>\n", xml_text(text));
}

void Page::table(std::string_view id, const std::vector<PageRow>& rows) {
  body_ += fmt::format("<div class=\"scroll long\"><table id=\"{}\">\n", id);
  constexpr std::size_t most = 200;
  for (const PageRow& row : std::span(rows).first(std::min(rows.size(), 1 + most))) {
    body_ += "<tr>";
    for (const std::string& cell : row)
      body_ += fmt::format("<{0}>{1}</{0}>", &row == rows.data() ? "th" : "td", xml_text(cell));
    body_ += "</tr>\n";
  }
  body_ += "</table></div>\n";
  if (rows.size() > 1 + most)
    paragraph(
        fmt::format("These are the first {} of {} rows; the JSON has all.", most, rows.size() - 1));
}

void Page::picture(std::string_view svg) {
  body_ += fmt::format("<div class=\"scroll\">{}</div>\n", without_prolog(svg));
}

void Page::network(std::string_view svg) {
  body_ += fmt::format("<div class=\"network scroll\">{}</div>\n", without_prolog(svg));
}

void Page::assumptions(const Network& network, const std::vector<Scheme>& schemes) {
  paragraph(scheme_assumptions(schemes, network.topology().has_cycles()));
  if (const auto remark = routes_remark(network.topology().has_cycles())) paragraph(*remark);
}

void Page::chart(Chart chart) {
  // The script shows more than these would, and they are most of a figure's size.
  for (Series& series : chart.series) {
    for (ChartPoint& point : series.points) point.notes.clear();
  }
  for (Mark& mark : chart.marks) mark.point.notes.clear();
  chart.remarks = curve_by_curve(chart.remarks);
  body_ +=
      fmt::format("<figure><div class=\"wide\">{}</div><div class=\"narrow\">{}</div></figure>\n",
                  without_prolog(draw_in_svg(chart)), without_prolog(draw_for_phone(chart)));
}

void Page::begin_view() { body_ += "<section id=\"view\">\n"; }

void Page::end_view(const Data& data) {
  body_ += fmt::format(R"(<noscript><p>With JavaScript this page is interactive.</p></noscript>
</section>
<script type="application/json" id="data">{}</script>
)",
                       data.json());
}

std::string Page::finish(std::string_view report) const {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<main>
<h1>{0}</h1>
{2}<details><summary>The report as text</summary><pre class="scroll">{3}</pre></details>
</main>
<footer>Made by tandemcap {4}</footer>
<script type="module">{5}</script>
</body>
</html>
)",
                     xml_text(title_), style_sheet(), body_, escaped_lines(report), version(),
                     script());
}

}  // namespace tandemcap::io
