#include <fmt/format.h>

#include "io/captions.hpp"
#include "io/draw/network_picture.hpp"
#include "io/finding.hpp"
#include "io/page/explorer.hpp"
#include "io/page/network_data.hpp"
#include "io/pages.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

/// The leading one first.
std::vector<const Choice*> choices_on_page(const RateReport& report) {
  std::vector<const Choice*> choices{&report.leading()};
  for (const Choice& choice : report.choices) {
    if (choice.point.scheme != report.leading().point.scheme) choices.push_back(&choice);
  }
  return choices;
}

PageRow score_cells(const Choice& choice) {
  const bool searched = choice.searched() || is_tdma(choice.point.scheme);
  const std::string_view standing = choice.proved() ? "certified"
                                    : searched      ? "the best found"
                                                    : "between the two";
  return {figure(choice.score), figure(choice.score_bound), std::string(standing)};
}

/// What the picture may have no room for.
void add_figures(const Network& network, const Point& point, Page& page) {
  const Topology& topology = network.topology();
  page.heading(
      fmt::format("Sources and nodes: {}", scheme_label(point.scheme, topology.has_cycles())));
  std::vector<PageRow> sources{{"source", "from", "packets per slot", ""}};
  for (const double rate : point.rates()) {
    const Source& source = network.sources()[sources.size() - 1];
    sources.push_back({std::to_string(sources.size()), shortened(topology.name_of(source.from), 60),
                       figure(rate), shortened(source.name, 60)});
  }
  page.table("source-rates", sources);
  std::vector<PageRow> nodes{{"node", std::string(effort_name(point.scheme))}};
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    nodes.push_back({shortened(topology.name_of(node), 60), figure(point.duty_factors[node])});
  page.table("duty-factors", nodes);
}

}  // namespace

std::string to_html(const RateReport& report) {
  const Network& network = report.network;
  const std::vector<const Choice*> choices = choices_on_page(report);
  std::vector<std::vector<double>> mixes;
  mixes.reserve(choices.size());
  for (const Choice* choice : choices) mixes.push_back(choice->point.rates());
  const NetworkView view(network, mixes, choices.size(),
                         network.topology().is_line() && network.node_count() > most_page_nodes);

  Explorer explorer{.subject = {},
                    .columns = {"reached", "upper bound", ""},
                    .caption = fmt::format("In {}.", score_unit(report)),
                    .cycles = network.topology().has_cycles(),
                    .network = view.layout()};
  Stop& stop = explorer.stops.emplace_back();
  std::vector<PageRow> rows{{"scheme", "reached", "upper bound", ""}};
  for (std::size_t c = 0; c < choices.size(); ++c) {
    const Point& point = choices[c]->point;
    std::vector<double> multiples(choices.size());
    multiples[c] = 1;
    explorer.schemes.push_back(point.scheme);
    stop.readings.push_back({{}, score_cells(*choices[c]), view.state(point, multiples)});
    PageRow& row = rows.emplace_back(stop.readings.back().cells);
    row.emplace(row.begin(), scheme_label(point.scheme, explorer.cycles));
  }

  Page page(page_title("Rates", "of", network));
  page.describe(network);
  page.warnings(report.warnings);
  page.paragraph(rate_headline(report) + '.');
  if (report.route_gain) page.paragraph(route_gain_text(network, *report.route_gain) + '.');
  page.begin_view();
  view.draw(report.leading().point, network.node_count() > 30 ? 1000 : 640, page);
  page.paragraph(bottleneck_remark(finding_of(network, report.leading().point)));
  page.table("rates", rows);
  add_figures(network, report.leading().point, page);
  page.end_view(explorer_data(explorer, {}));
  page.assumptions(network, explorer.schemes);
  return page.finish(to_text(report));
}

}  // namespace tandemcap::io
