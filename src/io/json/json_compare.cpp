#include "io/compare_phrases.hpp"
#include "io/draw/compare_chart.hpp"
#include "io/json/json_parts.hpp"
#include "io/phrases.hpp"

namespace tandemcap::io {
namespace {

void add_estimate(Json& value, const std::string& key, const Estimate& estimate) {
  value[key] = estimate.value;
  value[key + "_interval"] = Json::array({estimate.interval.low, estimate.interval.high});
}

void add_load_measures(Json& value, const LoadMeasures& measures, const Topology& topology) {
  add_estimate(value, "delivered", measures.delivered);
  if (measures.delay) {
    Json delay = object();
    add_estimate(delay, "mean", measures.delay->mean);
    add_estimate(delay, "median", measures.delay->median);
    add_estimate(delay, "p99", measures.delay->p99);
    delay["max"] = measures.delay->max;
    value["delay_slots"] = std::move(delay);
  }
  if (measures.age_slots) add_estimate(value, "age_slots", *measures.age_slots);
  add_estimate(value, "airtime", measures.airtime);
  value["busiest_node"] = node_json(topology, measures.busiest_node);
  value["settled"] = measures.settled;
  value["runs"] = measures.runs;
  value["packets"] = measures.packets;
}

Json load_point_json(const LoadPoint& point, const Topology& topology) {
  Json value = object();
  value["rate"] = point.rate;
  value["carried"] = point.carried();
  value["outcome"] = name_in(load_outcome_names, point.outcome);
  if (!point.carried()) value["reason"] = point.reason;
  if (point.measures) add_load_measures(value, *point.measures, topology);
  if (const std::optional<Tuning>& tuning = point.tuning) {
    if (tuning->guarantee_slots) value["guarantee_slots"] = *tuning->guarantee_slots;
    value["tuning"] = tuning->summary;
    value["duty_factors"] = tuning->duty_factors;
    if (tuning->frame_slots) value["frame_slots"] = *tuning->frame_slots;
  }
  return value;
}

}  // namespace

std::string to_json(const CompareReport& report) {
  const Comparison& comparison = report.comparison;
  const CompareOptions& options = comparison.options;
  Json document = header("compare", comparison.network);
  if (!report.warnings.empty()) document["warnings"] = report.warnings;
  document["arrivals"] = name_in(arrivals_names, options.arrivals);
  document["seed"] = options.seed;
  document["confidence"] = Estimate::confidence;
  document["packets"] = options.packets.value_or(0);
  document["frame_error"] = options.frame_error;
  document["drift"] = options.conditions.drift;
  if (options.conditions.burst) document["burst"] = *options.conditions.burst;
  document["restarts"] = options.conditions.restarts;
  document["rates"] = options.rates;
  document["curves"] = list(comparison.curves, [&](const LoadCurve& curve) {
    Json value = object();
    value["scheme"] = name_of(curve.scheme);
    value["needs"] = scheme_needs(curve.scheme);
    value["tuning"] = tuning_method(curve.scheme, options);
    if (curve.limit) value["limit"] = *curve.limit;
    if (curve.limit_bound) value["limit_bound"] = *curve.limit_bound;
    if (curve.same_as) value["same_as"] = name_of(*curve.same_as);
    value["points"] = list(curve.points, [&](const LoadPoint& point) {
      return load_point_json(point, comparison.network.topology());
    });
    return value;
  });
  return print_json(document);
}

std::string to_figure(const CompareReport& report) { return figure_json(compare_chart(report)); }

}  // namespace tandemcap::io
