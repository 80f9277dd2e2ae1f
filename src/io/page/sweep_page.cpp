#include <fmt/format.h>

#include "io/draw/captions.hpp"
#include "io/page/explorer.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"
#include "tandemcap/io/pages.hpp"

namespace tandemcap::io {

std::string to_html(const Sweep& sweep) {
  const Chart chart = sweep_chart(sweep);
  const std::vector<const SweepCurve*> curves = sweep.all_curves();
  Explorer explorer{.subject = "A line of",
                    .columns = {"rate"},
                    .guide = Guide::column,
                    .command = "tandemcap verify",
                    .caption = "The rate at which all sources can send, in packets per slot."};
  for (const SweepCurve* curve : curves) explorer.schemes.push_back(curve->scheme);
  for (std::size_t i = 0; i < curves.front()->points.size(); ++i) {
    const int nodes = curves.front()->points[i].nodes;
    Stop& stop =
        explorer.stops.emplace_back(Stop{counted(nodes, "node"),
                                         {},
                                         fmt::format("{}:{}{}", name_of(sweep.family), nodes,
                                                     radio_arguments(sweep.radios_at(nodes)))});
    for (const SweepCurve* curve : curves) {
      const SweepPoint& point = curve->points[i];
      stop.readings.push_back({place_on(chart, {static_cast<double>(nodes), point.rate}),
                               {reading_text(curve->scheme, point.rate, point.upper_bound)}});
    }
  }
  explorer.start = explorer.stops.size() / 2;
  Page page(chart.title);
  page.warnings(sweep.warnings);
  page.begin_view();
  page.chart(chart);
  page.end_view(explorer_data(explorer, chart.series));
  page.paragraph(scheme_assumptions(explorer.schemes));
  return page.finish(to_text(sweep));
}

}  // namespace tandemcap::io
