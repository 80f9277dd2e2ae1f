#include <fmt/format.h>

#include <algorithm>

#include "io/compare_phrases.hpp"
#include "io/draw/compare_chart.hpp"
#include "io/phrases.hpp"
#include "io/write/table.hpp"

namespace tandemcap::io {
namespace {

std::string load_table(const LoadCurve& curve) {
  const bool guaranteed = std::ranges::any_of(curve.points, [](const LoadPoint& point) {
    return point.tuning && point.tuning->guarantee_slots;
  });
  Cells header{"load", "delivered", "mean", "median", "p99", "max"};
  if (guaranteed) header.emplace_back("guarantee");
  header.insert(header.end(), {"age", "airtime", "tuning"});
  Table table(header);
  // Loads that fail for one reason share a line.
  std::vector<std::pair<std::string, std::vector<double>>> refusals;
  for (const LoadPoint& point : curve.points) {
    if (!point.tuning) {
      if (refusals.empty() || refusals.back().first != point_note(point))
        refusals.emplace_back(point_note(point), std::vector<double>{});
      refusals.back().second.push_back(point.rate);
      continue;
    }
    const bool whole = point.measures && point.measures->delivered.value > 0.99;
    Cells row{fmt::format("{:.6g}", point.rate),
              (whole ? measure_text : measure_with_error)(point, LoadMeasure::delivered),
              measure_with_error(point, LoadMeasure::mean)};
    for (const LoadMeasure measure : {LoadMeasure::median, LoadMeasure::p99, LoadMeasure::max})
      row.push_back(measure_text(point, measure));
    if (guaranteed) row.push_back(std::to_string(point.tuning->guarantee_slots.value_or(0)));
    row.insert(row.end(), {measure_text(point, LoadMeasure::age),
                           measure_text(point, LoadMeasure::airtime), point_note(point)});
    table.add(std::move(row));
  }
  const auto measured = [](const LoadPoint& point) { return point.tuning.has_value(); };
  std::string text = std::ranges::any_of(curve.points, measured) ? table.text() : "";
  for (const auto& [note, loads] : refusals)
    text += paragraph(fmt::format("At {}, {}.", figures(loads), note));
  return text;
}

}  // namespace

std::string to_text(const CompareReport& report, const TextStyle& style) {
  const Comparison& comparison = report.comparison;
  std::string text = describe_network(comparison.network) + '\n';
  if (comparison.options.rates.size() > 1) {
    Chart chart = compare_chart(report);
    chart.remarks.clear();
    text += draw_in_terminal(chart, style) + '\n';
  }
  text += paragraph(comparison_method(comparison) +
                    " Loads are in packets per slot, and times in slots. JSON and CSV have every "
                    "interval.");
  for (const LoadCurve* curve : distinct_curves(comparison)) {
    text += '\n' + paragraph(curve_method(comparison, *curve));
    text += load_table(*curve);
  }
  return text;
}

}  // namespace tandemcap::io
