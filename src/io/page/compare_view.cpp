#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/compare_phrases.hpp"
#include "io/draw/compare_chart.hpp"
#include "io/page/explorer.hpp"
#include "io/page/load_readings.hpp"
#include "io/page/views.hpp"

namespace tandemcap::io {

std::string view_markup(const CompareReport& report) {
  const Comparison& comparison = report.comparison;
  const std::vector<double>& rates = comparison.options.rates;
  const std::vector<const LoadCurve*> curves = distinct_curves(comparison);
  const Chart chart = compare_chart(report);
  Explorer explorer{.subject = "Load",
                    .columns = load_columns(report.shown),
                    .guide = Guide::column,
                    .caption = load_caption()};
  for (std::size_t i = 0; i < curves.size(); ++i)
    explorer.named_tracks.push_back({chart.series[i].label, i});
  std::vector<std::size_t> rising(rates.size());
  std::iota(rising.begin(), rising.end(), 0);
  std::ranges::stable_sort(rising, {}, [&](std::size_t load) { return rates[load]; });
  for (const std::size_t load : rising) {
    Stop& stop =
        explorer.stops.emplace_back(Stop{fmt::format("{:.6g} packets per slot", rates[load]), {}});
    for (const LoadCurve* curve : curves) {
      stop.readings.push_back(load_reading(curve->points[load], chart, report.shown));
      stop.facts += fmt::format("{}{}: {}.", stop.facts.empty() ? "" : " ",
                                simulated_label(curve->scheme, comparison.network),
                                point_note(curve->points[load]));
    }
  }
  explorer.start = explorer.stops.size() / 4;

  Page page;
  page.begin_view();
  page.chart(chart);
  page.end_view(explorer_data(explorer, chart.series));
  return page.markup();
}

}  // namespace tandemcap::io
