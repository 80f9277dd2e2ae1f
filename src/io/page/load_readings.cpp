#include "io/page/load_readings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "io/compare_phrases.hpp"

namespace tandemcap::io {
namespace {

constexpr std::array<Named<LoadMeasure>, 7> measure_titles{{{LoadMeasure::mean, "mean delay"},
                                                            {LoadMeasure::median, "median delay"},
                                                            {LoadMeasure::p99, "99th percentile"},
                                                            {LoadMeasure::max, "longest delay"},
                                                            {LoadMeasure::age, "age"},
                                                            {LoadMeasure::delivered, "delivered"},
                                                            {LoadMeasure::airtime, "airtime"}}};

std::vector<LoadMeasure> measures_beside(LoadMeasure shown) {
  std::vector<LoadMeasure> measures{shown};
  for (const LoadMeasure measure : {LoadMeasure::delivered, LoadMeasure::mean, LoadMeasure::p99,
                                    LoadMeasure::age, LoadMeasure::airtime}) {
    if (measure != shown) measures.push_back(measure);
  }
  return measures;
}

/// Rounded outward, to three digits of the upper end, or four of a share.
std::string both_ends(Interval interval, LoadMeasure measure) {
  const bool share = measure == LoadMeasure::delivered || measure == LoadMeasure::airtime;
  if (share) interval = {100 * interval.low, 100 * interval.high};
  const int decimals =
      std::max(0, (share ? 3 : 2) - static_cast<int>(std::floor(std::log10(interval.high))));
  const double steps = std::pow(10, decimals);
  return fmt::format("{0:.{2}f} to {1:.{2}f}", std::floor(interval.low * steps) / steps,
                     std::ceil(interval.high * steps) / steps, decimals);
}

std::string interval_cell(const LoadPoint& point, LoadMeasure measure) {
  const std::optional<Estimate> estimate = measure_of(point, measure);
  if (!estimate) return "";
  const Interval interval = estimate->interval;
  return interval.high - interval.low > 1e-9 * interval.high ? both_ends(interval, measure) : "";
}

}  // namespace

std::vector<std::string> load_columns(LoadMeasure shown) {
  std::vector<std::string> columns;
  for (const LoadMeasure measure : measures_beside(shown))
    columns.emplace_back(name_in(measure_titles, measure));
  return columns;
}

Reading load_reading(const LoadPoint& point, const Chart& chart, LoadMeasure shown) {
  Reading reading;
  if (const std::optional<Estimate> estimate = measure_of(point, shown);
      estimate && point.carried())
    reading.at = place_on(chart, {point.rate, estimate->value});
  for (const LoadMeasure measure : measures_beside(shown)) {
    reading.cells.push_back(measure_text(point, measure));
    reading.intervals.push_back(interval_cell(point, measure));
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
