#include "io/json/json_stream.hpp"

#include <fmt/format.h>

namespace tandemcap::io {
namespace {

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

void add_stream_setting(const StreamSetting& setting, Json& value) {
  value["scheme"] = value["code"] = "stream";
  value["async"] = true;
  value["drift"] = setting.conditions.drift;
  if (setting.conditions.burst) value["burst"] = *setting.conditions.burst;
  value["restarts"] = setting.conditions.restarts;
  if (setting.max_delay) value["max_delay_slots"] = *setting.max_delay;
  if (setting.slot_seconds) value["slot_seconds"] = *setting.slot_seconds;
  if (setting.payload_bytes) value["payload_bytes"] = *setting.payload_bytes;
  value["header_bytes"] = setting.header_bytes();
}

void add_stream_schedule(const StreamPlan& plan, Json& value) {
  value["window"] = plan.window;
  value["duty_factors"] = list(plan.roles, [](const StreamRole& role) {
    return role.block > 0 ? fmt::format("1/{}", role.block) : "0/1";
  });
}

Json percentiles_json(const StreamMeasures& measures) {
  return list(measures.sources, [](const StreamSourceMeasure& source) {
    if (!source.delay) return Json();
    return Json{
        {"median", source.delay->median}, {"p99", source.delay->p99}, {"max", source.delay->max}};
  });
}

void add_stream_measures(const StreamMeasures& measures, Json& value) {
  using Source = StreamSourceMeasure;
  using Node = StreamNodeMeasure;
  value["trials"] = measures.trials;
  value["slots"] = static_cast<std::int64_t>(measures.slots);
  value["packets_offered"] = list(measures.sources, [](const Source& s) { return s.offered; });
  if (measures.has_raised_rates())
    value["raised_rates"] =
        list(measures.sources, [](const Source& s) { return or_null(s.raised_rate); });
  value["delivery"] = list(measures.sources, [](const Source& s) { return or_null(s.delivery); });
  value["delivery_bound"] =
      list(measures.sources, [](const Source& s) { return or_null(s.delivery_bound); });
  value["confidence"] = StreamMeasures::confidence;
  value["airtime"] = list(measures.nodes, [](const Node& node) { return node.airtime; });
  value["dropped"] = list(measures.nodes, [](const Node& node) { return node.dropped; });
}

}  // namespace

void add_stream_aims(const PlanSetting& setting, Json& document) {
  add_stream_setting(setting.stream.value(), document);
  document["delivery"] = setting.stream.value().delivery;
}

void add_stream_plan(const PlanSetting& setting, const StreamPlan& plan,
                     const std::optional<StreamMeasures>& measures, Json& value) {
  const StreamSetting& stream = setting.stream.value();
  value["rates"] = plan.rates;
  if (stream.slot_seconds && stream.payload_bytes) {
    value["bits_per_second"] = list(plan.rates, [&](double rate) {
      return setting.units.bits_per_second(rate, stream.header_bytes()).value_or(0);
    });
  }
  add_stream_schedule(plan, value);
  value["paces"] = list(plan.roles, [](const StreamRole& role) { return role.pace; });
  value["repairs"] = list(plan.roles, [](const StreamRole& role) { return role.repairs; });
  value["queue"] = plan.queue;
  if (stream.payload_bytes) value["buffer_bytes"] = buffer_bytes(stream, plan);
  if (const auto duty = duty_figures(stream, plan)) add_duty_figures(*duty, value);
  if (!measures) return;
  value["delay_percentiles"] = percentiles_json(*measures);
  add_stream_measures(*measures, value["tested"] = object());
}

Json stream_frontier_json(const FrontierReport& report) {
  return list(report.stream_points, [&](const TestedStreamPlan& point) {
    Json entry = object();
    entry["code"] = "stream";
    add_stream_plan(report.setting, point.plan, point.measures, entry);
    entry["busiest"] = point.measures.busiest();
    entry["command"] = report.commands[&point - report.stream_points.data()];
    return entry;
  });
}

void add_stream_run(const StreamRun& run, Json& value) {
  add_stream_setting(run.setting, value);
  value["required_delivery"] = run.setting.delivery;
  add_stream_schedule(run.plan, value);
  add_stream_measures(run.measures, value);
  value["delay_percentiles"] = percentiles_json(run.measures);
  if (const std::optional<double> window = run.setting.duty_window()) {
    value["window_slots"] = *window;
    value["worst_window"] = list(run.measures.nodes, [](const StreamNodeMeasure& node) {
      return or_null(node.worst_window);
    });
  }
}

}  // namespace tandemcap::io
