#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/write/csv.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {
namespace {

std::string numbered_columns(std::string_view stem, std::size_t count) {
  std::string columns;
  for (std::size_t i = 1; i <= count; ++i) columns += fmt::format(",{}_{}", stem, i);
  return columns;
}

}  // namespace

std::string to_csv(const Region& region) {
  // Spreadsheets take 1,024 columns at least.
  constexpr int most_duty_columns = 1000;
  const int duties =
      region.network.node_count() <= most_duty_columns ? region.network.node_count() : 0;
  const Topology& topology = region.network.topology();
  std::string duty_columns;
  for (NodeIndex node = 0; node < duties; ++node)
    duty_columns += ',' + csv_field("duty_" + topology.name_of(node));
  const bool cycles = topology.has_cycles();
  const std::size_t axes = region.axes.size();
  Csv csv("scheme,point" + numbered_columns("rate", axes) + numbered_columns("direction", axes) +
          ",rate,upper_bound,certified" + numbered_columns("sources", axes) +
          numbered_columns("name", axes) + duty_columns + (cycles ? ",bound_covers" : ""));
  for (const Curve& curve : region.curves) {
    if (!region.lists(curve.scheme)) continue;
    int number = 0;
    for (const Point& point : curve.points) {
      csv.add(scheme_label(curve.scheme, cycles), ++number);
      for (const Axis& axis : region.axes) csv.add(rate_on(axis, point));
      for (const Axis& axis : region.axes) csv.add(point.direction[axis.front()]);
      csv.add(point.rate, point.upper_bound, point.certified());
      for (const Axis& axis : region.axes) csv.add(axis_sources(axis));
      for (const Axis& axis : region.axes) csv.add(axis_names(region.network, axis));
      for (int node = 0; node < duties; ++node) {
        csv.add(point.duty_factors.empty() ? std::nullopt
                                           : std::optional(point.duty_factors[node]));
      }
      if (cycles) csv.add(bound_scope_cell);
      csv.end_row();
    }
  }
  return csv.finish();
}

std::string to_csv(const Sweep& sweep) {
  const bool cycles = sweep.has_cycles();
  Csv csv(fmt::format("{},scheme,{},rate,upper_bound,certified{}",
                      sweep.over ? "network" : "family",
                      sweep.over ? name_in(impairment_names, sweep.over->parameter) : "nodes",
                      cycles ? ",bound_covers" : ""));
  for (const SweepCurve& curve : sweep.curves) {
    if (!sweep.lists(curve.scheme)) continue;
    for (const SweepPoint& point : curve.points) {
      csv.add(sweep.name(), scheme_label(curve.scheme, cycles));
      sweep.over ? csv.add(point.value) : csv.add(point.nodes);
      csv.add(point.rate, point.upper_bound, point.certified());
      if (cycles) csv.add(bound_scope_cell);
      csv.end_row();
    }
  }
  return csv.finish();
}

}  // namespace tandemcap::io
