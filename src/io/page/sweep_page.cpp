#include <fmt/format.h>

#include <algorithm>

#include "io/captions.hpp"
#include "io/page/explorer.hpp"
#include "tandemcap/io/pages.hpp"

namespace tandemcap::io {
namespace {

std::string sweep_command(const Sweep& sweep) {
  if (!sweep.over) return "tandemcap verify";
  const Network& network = sweep.over->network;
  const Radios steady = steady_radios(sweep);
  const bool reroutes =
      network.topology().has_cycles() && steady.lossy() != network.radios().lossy();
  return verify_command_for(reroutes ? network.with_radios_on_same_routes(steady)
                                     : network.with_radios(steady));
}

std::string sweep_arguments(const Sweep& sweep, const SweepPoint& point) {
  if (!sweep.over)
    return fmt::format("{}:{}{}{}", name_of(sweep.family), point.nodes, sweep.network_options,
                       radio_arguments(sweep.radios_at(point.nodes)));
  std::string option(name_in(impairment_names, sweep.over->parameter));
  std::ranges::replace(option, '_', '-');
  return fmt::format("--{} {}", option, point.value);
}

std::string_view family_traffic(Family family) {
  if (family == Family::two_way) return "Each end of the line sends to the other.";
  if (family == Family::one_way) return "The first node sends to the last.";
  if (family == Family::all_to_all) return "Each node sends to all others.";
  return "Each other node sends to the last.";
}

}  // namespace

std::string to_html(const Sweep& sweep) {
  const Chart chart = sweep_chart(sweep);
  const std::vector<const SweepCurve*> curves = sweep.all_curves();
  Explorer explorer{.subject = sweep.over ? chart.x.label + ':' : "A network of",
                    .columns = {"rate"},
                    .guide = Guide::column,
                    .command = sweep_command(sweep),
                    .caption = "The rate at which all sources can send, in packets per slot.",
                    .cycles = sweep.has_cycles()};
  for (const SweepCurve* curve : curves) explorer.schemes.push_back(curve->scheme);
  for (std::size_t i = 0; i < curves.front()->points.size(); ++i) {
    const SweepPoint& first = curves.front()->points[i];
    Stop& stop = explorer.stops.emplace_back(
        Stop{swept_text(sweep, first), {}, sweep_arguments(sweep, first)});
    for (const SweepCurve* curve : curves) {
      const SweepPoint& point = curve->points[i];
      stop.readings.push_back({place_on(chart, {point.value, point.rate}),
                               {reading_text(curve->scheme, point.rate, point.upper_bound)}});
    }
  }
  explorer.start = explorer.stops.size() / 2;
  Page page(chart.title);
  if (sweep.over) {
    page.describe(sweep.over->network.with_radios(steady_radios(sweep)));
  } else if (sweep.network_options.empty()) {
    page.paragraph(family_traffic(sweep.family));
  }
  page.warnings(sweep.warnings);
  page.begin_view();
  page.chart(chart);
  page.end_view(explorer_data(explorer, chart.series));
  page.paragraph(scheme_assumptions(explorer.schemes, explorer.cycles));
  return page.finish(to_text(sweep));
}

}  // namespace tandemcap::io
