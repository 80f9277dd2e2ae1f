#include "io/page/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "io/escape.hpp"

namespace tandemcap::io {
namespace {

std::string_view without_prolog(std::string_view svg) { return svg.substr(svg.find("<svg")); }

}  // namespace

void Page::heading(std::string_view text) { body_ += fmt::format("<h2>{}</h2>\n", xml_text(text)); }

void Page::paragraph(std::string_view text) { body_ += fmt::format("<p>{}</p>\n", xml_text(text)); }

void Page::warnings(const std::vector<std::string>& messages) {
  for (const std::string& message : messages)
    body_ +=
        fmt::format("<p class=\"warning\"><strong>Warning:</strong> {}</p>\n", xml_text(message));
}

void Page::verdict(std::string_view word, std::string_view rest) {
  body_ += fmt::format("<p class=\"verdict {0}\"><strong>{0}</strong>{1}</p>\n", xml_text(word),
                       xml_text(rest));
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

}  // namespace tandemcap::io
