#include "io/page/load_readings.hpp"

#include <fmt/format.h>

#include <optional>

#include "io/compare_phrases.hpp"

namespace tandemcap::io {
namespace {

std::vector<LoadMeasure> measures_beside(LoadMeasure shown) {
  std::vector<LoadMeasure> measures{shown};
  for (const LoadMeasure measure : {LoadMeasure::delivered, LoadMeasure::mean, LoadMeasure::p99,
                                    LoadMeasure::age, LoadMeasure::airtime}) {
    if (measure != shown) measures.push_back(measure);
  }
  return measures;
}

}  // namespace

std::vector<std::string> load_columns(LoadMeasure shown) {
  std::vector<std::string> columns;
  for (const LoadMeasure measure : measures_beside(shown))
    columns.emplace_back(measure_title(measure));
  return columns;
}

Reading load_reading(const LoadPoint& point, const Chart& chart, LoadMeasure shown) {
  Reading reading;
  if (const std::optional<Estimate> estimate = measure_of(point, shown);
      estimate && point.carried())
    reading.at = place_on(chart, {point.rate, estimate->value});
  for (const LoadMeasure measure : measures_beside(shown)) {
    reading.cells.push_back(measure_text(point, measure));
    reading.intervals.push_back(interval_ends(point, measure));
  }
  if (!point.carried()) {
    reading.cells.front() = refusal_label(point);
    reading.intervals.front().clear();
  }
  return reading;
}

std::string load_caption() {
  return fmt::format("Times are in slots. Below a figure is its {:.0f}% confidence interval.",
                     100 * Estimate::confidence);
}

}  // namespace tandemcap::io
