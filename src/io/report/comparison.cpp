#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "io/captions.hpp"
#include "io/compare_phrases.hpp"
#include "io/draw/compare_chart.hpp"
#include "io/phrases.hpp"
#include "io/report/common.hpp"
#include "io/report/reports.hpp"

namespace tandemcap::io {
namespace {

/// A scheme that drops its late packets would otherwise seem the quickest.
constexpr double least_ranked_delivery = 0.99;

/// What the schemes are ranked by: the chosen measure, if that is a time.
LoadMeasure ranked_measure(const CompareReport& report) {
  return is_share(report.shown) ? LoadMeasure::mean : report.shown;
}

std::vector<std::size_t> rising_loads(const Comparison& comparison) {
  const std::vector<double>& rates = comparison.options.rates;
  std::vector<std::size_t> loads(rates.size());
  std::iota(loads.begin(), loads.end(), 0);
  std::ranges::stable_sort(loads, {}, [&](std::size_t load) { return rates[load]; });
  return loads;
}

/// The curve with the least delay at this load, and those whose intervals overlap its own.
std::vector<const LoadCurve*> quickest_at(const CompareReport& report, std::size_t load) {
  std::vector<const LoadCurve*> curves = distinct_curves(report.comparison);
  const auto delay = [&](const LoadCurve* curve) {
    return measure_of(curve->points[load], ranked_measure(report));
  };
  std::erase_if(curves, [&](const LoadCurve* curve) {
    const LoadPoint& point = curve->points[load];
    return !point.carried() || !delay(curve) || !point.measures.value().settled ||
           point.measures.value().delivered.value < least_ranked_delivery;
  });
  if (curves.empty()) return curves;
  const auto value = [&](const LoadCurve* curve) { return delay(curve).value().value; };
  const double reach = delay(std::ranges::min(curves, {}, value)).value().interval.high;
  std::erase_if(curves,
                [&](const LoadCurve* curve) { return delay(curve).value().interval.low > reach; });
  return curves;
}

/// Loads in a row at which the same curves are the quickest.
struct Lead {
  std::vector<const LoadCurve*> curves;
  Interval loads;
};

std::vector<Lead> leads_of(const CompareReport& report) {
  std::vector<Lead> leads;
  for (const std::size_t load : rising_loads(report.comparison)) {
    const double rate = report.comparison.options.rates[load];
    std::vector<const LoadCurve*> curves = quickest_at(report, load);
    if (leads.empty() || leads.back().curves != curves)
      leads.push_back({std::move(curves), {rate, rate}});
    leads.back().loads.high = rate;
  }
  return leads;
}

std::string lead_text(const CompareReport& report, const Lead& lead) {
  const std::string loads =
      lead.loads.low == lead.loads.high
          ? fmt::format("At a load of {:.6g}", lead.loads.low)
          : fmt::format("At loads from {:.6g} to {:.6g}", lead.loads.low, lead.loads.high);
  const std::string_view measure = measure_title(ranked_measure(report));
  if (lead.curves.empty())
    return fmt::format("{}, no scheme was seen to deliver 99% with a steady {}.", loads, measure);
  std::vector<std::string_view> names;
  names.reserve(lead.curves.size());
  for (const LoadCurve* curve : lead.curves)
    names.push_back(simulated_label(curve->scheme, report.comparison.network));
  if (names.size() > 1) {
    return fmt::format("{}, {} have the least {}, too close to tell apart.", loads,
                       fmt::join(names, " and "), measure);
  }
  return fmt::format("{}, {} has the least {}. It needs {}.", loads, names.front(), measure,
                     scheme_needs(lead.curves.front()->scheme));
}

std::string delay_cell(const LoadPoint& point, LoadMeasure measure) {
  return measure_text(point, measure) + (point.measures.value().settled ? "" : " and growing");
}

/// From the lightest load that it carries to the heaviest.
Cells summary_row(const CompareReport& report, const LoadCurve& curve) {
  std::vector<const LoadPoint*> carried;
  std::string_view beyond = "-";
  for (const std::size_t load : rising_loads(report.comparison)) {
    const LoadPoint& point = curve.points[load];
    if (point.carried()) carried.push_back(&point);
    if (point.carried() || beyond == "-") beyond = point.carried() ? "-" : refusal_label(point);
  }
  Cells row{curve_names(report.comparison, curve),  "none", std::string(beyond), "-", "-",
            std::string(scheme_needs(curve.scheme))};
  if (carried.empty()) return row;
  const LoadMeasure measure = ranked_measure(report);
  row[1] = fmt::format("{:.6g}", carried.back()->rate);
  row[3] = delay_cell(*carried.front(), measure);
  if (carried.size() > 1) row[3] += " to " + delay_cell(*carried.back(), measure);
  const auto delivery = [](const LoadPoint* point) {
    return point->measures.value().delivered.value;
  };
  row[4] = measure_text(*std::ranges::min(carried, {}, delivery), LoadMeasure::delivered);
  return row;
}

Parts compared_schemes(const CompareReport& report) {
  Table table{.id = "schemes",
              .caption =
                  "Each scheme, from the lightest load to the top one that it carried. "
                  "Times are in slots:",
              .header = {"scheme", "top load", "above it",
                         std::string(measure_title(ranked_measure(report))), "delivers", "needs"},
              .brief_rows = report.comparison.curves.size()};
  for (const LoadCurve* curve : distinct_curves(report.comparison))
    table.rows.push_back(summary_row(report, *curve));
  return {std::move(table)};
}

Parts conclusion(const CompareReport& report) {
  const auto is_open = [](const LoadPoint& point) { return !point.carried() && !is_denied(point); };
  std::vector<std::string_view> open;
  for (const LoadCurve* curve : distinct_curves(report.comparison)) {
    if (std::ranges::any_of(curve->points, is_open))
      open.push_back(simulated_label(curve->scheme, report.comparison.network));
  }
  Parts parts{fmt::format("Conclusion, among the schemes that deliver at least 99%{}:",
                          open.empty()
                              ? ""
                              : fmt::format(", and without {} where undecided or not simulated",
                                            fmt::join(open, ", ")))};
  for (const Lead& lead : leads_of(report)) parts.emplace_back(lead_text(report, lead));
  return parts;
}

Parts comparison_in_terminal(const CompareReport& report) {
  return report.comparison.options.rates.size() > 1 ? terminal_chart(compare_chart(report))
                                                    : Parts{};
}

using CellOf = std::string (*)(const LoadPoint&, LoadMeasure);

/// The chosen measure comes first, with its interval.
void add_load_table(const CompareReport& report, const LoadCurve& curve, CellOf other_cell,
                    Parts& parts) {
  const bool guaranteed = std::ranges::any_of(curve.points, [](const LoadPoint& point) {
    return point.tuning && point.tuning->guarantee_slots;
  });
  const std::vector<LoadMeasure> measures = measures_from(report.shown);
  Table table{fmt::format("loads-{}", name_of(curve.scheme)), {}, {"load"}};
  for (const LoadMeasure measure : measures)
    table.header.emplace_back(name_in(load_measure_names, measure));
  if (guaranteed) table.header.emplace_back("guarantee");
  table.header.emplace_back("tuning");
  // Loads that fail for one reason share a line.
  std::vector<std::pair<std::string, std::vector<double>>> refusals;
  for (const LoadPoint& point : curve.points) {
    if (!point.tuning) {
      if (refusals.empty() || refusals.back().first != point_note(point))
        refusals.emplace_back(point_note(point), std::vector<double>{});
      refusals.back().second.push_back(point.rate);
      continue;
    }
    Cells& row = table.rows.emplace_back(Cells{fmt::format("{:.6g}", point.rate)});
    for (const LoadMeasure measure : measures)
      row.push_back((measure == report.shown ? measure_with_interval : other_cell)(point, measure));
    if (guaranteed) row.push_back(std::to_string(point.tuning->guarantee_slots.value_or(0)));
    row.push_back(point_note(point));
  }
  parts.emplace_back(curve_method(report.comparison, curve));
  if (!table.rows.empty()) parts.emplace_back(std::move(table));
  for (const auto& [note, loads] : refusals)
    parts.emplace_back(fmt::format("At {}, {}.", figures(loads), note));
}

/// Only a page has room for every interval.
Section curve_section(const CompareReport& report, const LoadCurve& curve, Medium medium) {
  const auto tell = [&report, &curve, medium] {
    Parts parts;
    add_load_table(report, curve, medium == Medium::page ? measure_with_interval : measure_text,
                   parts);
    return parts;
  };
  return {Shown::in_details, curve_names(report.comparison, curve), tell, medium};
}

Parts method_of_comparison(const CompareReport& report) {
  return {comparison_method(report.comparison) +
          " Loads are in packets per slot, and times in slots. JSON and CSV have every interval."};
}

std::string comparison_answer(const CompareReport& report) {
  const CompareOptions& options = report.comparison.options;
  return fmt::format(
      "{} That is measured with {} arrivals, among the schemes that deliver 99%, and is no "
      "guarantee. --details has every load, its interval and the method.",
      lead_text(report, leads_of(report).front()),
      options.arrivals == Arrivals::steady ? "steady" : "Poisson");
}

}  // namespace

Report report_of(const CompareReport& compared) {
  const Comparison& comparison = compared.comparison;
  Report report{.title = compare_chart(compared).title,
                .answer = {comparison_answer(compared)},
                .setting = setting_lines(comparison.network, comparison.options.conditions),
                .sections = {view_section(compared),
                             always("", comparison_in_terminal, compared).only_in(Medium::text),
                             in_details("How it was measured", method_of_comparison, compared)},
                .warnings = compared.warnings,
                .data = data_of(compared)};
  std::vector<Section>& sections = report.sections;
  for (const LoadCurve* curve : distinct_curves(comparison)) {
    for (const Medium medium : {Medium::text, Medium::page})
      sections.push_back(curve_section(compared, *curve, medium));
  }
  sections.insert(sections.end(), {sources_section(comparison.network),
                                   always("The schemes side by side", compared_schemes, compared),
                                   always("", conclusion, compared)});
  return report;
}

}  // namespace tandemcap::io
