#include <fmt/format.h>

#include "io/phrases.hpp"
#include "io/report/reports.hpp"

namespace tandemcap::io {
namespace {

std::string numbered_columns(std::string_view stem, std::size_t count) {
  std::string columns;
  for (std::size_t i = 1; i <= count; ++i) columns += fmt::format(",{}_{}", stem, i);
  return columns;
}

}  // namespace

void fill(Sheet& sheet, const Region& region) {
  // Spreadsheets take 1,024 columns at least.
  constexpr int most_duty_columns = 1000;
  const int duties =
      region.network.node_count() <= most_duty_columns ? region.network.node_count() : 0;
  const Topology& topology = region.network.topology();
  const bool cycles = topology.has_cycles();
  const std::size_t axes = region.axes.size();
  sheet.columns("scheme,point" + numbered_columns("rate", axes) +
                numbered_columns("direction", axes) + ",rate,upper_bound,certified" +
                numbered_columns("sources", axes) + numbered_columns("name", axes));
  for (NodeIndex node = 0; node < duties; ++node) sheet.add("duty_" + topology.name_of(node));
  if (cycles) sheet.add("bound_covers");
  sheet.end_row();
  for (const Curve& curve : region.curves) {
    if (!region.lists(curve.scheme)) continue;
    int number = 0;
    for (const Point& point : curve.points) {
      sheet.add(scheme_label(curve.scheme, cycles), ++number);
      for (const Axis& axis : region.axes) sheet.add(rate_on(axis, point));
      for (const Axis& axis : region.axes) sheet.add(point.direction[axis.front()]);
      sheet.add(point.rate, point.upper_bound, point.certified());
      for (const Axis& axis : region.axes) sheet.add(axis_sources(axis));
      for (const Axis& axis : region.axes) sheet.add(axis_names(region.network, axis));
      for (int node = 0; node < duties; ++node) {
        sheet.add(point.duty_factors.empty() ? std::nullopt
                                             : std::optional(point.duty_factors[node]));
      }
      if (cycles) sheet.add(bound_scope_cell);
      sheet.end_row();
    }
  }
}

void fill(Sheet& sheet, const Sweep& sweep) {
  const bool cycles = sweep.has_cycles();
  sheet
      .columns(fmt::format("{},scheme,{},rate,upper_bound,certified{}",
                           sweep.over ? "network" : "family",
                           sweep.over ? name_in(impairment_names, sweep.over->parameter) : "nodes",
                           cycles ? ",bound_covers" : ""))
      .end_row();
  for (const SweepCurve& curve : sweep.curves) {
    if (!sweep.lists(curve.scheme)) continue;
    for (const SweepPoint& point : curve.points) {
      sheet.add(sweep.name(), scheme_label(curve.scheme, cycles));
      sweep.over ? sheet.add(point.value) : sheet.add(point.nodes);
      sheet.add(point.rate, point.upper_bound, point.certified());
      if (cycles) sheet.add(bound_scope_cell);
      sheet.end_row();
    }
  }
}

}  // namespace tandemcap::io
