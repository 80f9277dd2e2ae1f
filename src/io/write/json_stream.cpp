#include <fmt/format.h>

#include "io/write/json_parts.hpp"
#include "io/write/stream_phrases.hpp"

namespace tandemcap::io {
namespace {

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

void add_stream_setting(const StreamContext& context, Json& value) {
  const StreamSetting& setting = context.setting;
  value["scheme"] = value["code"] = "stream";
  value["async"] = true;
  value["drift"] = setting.conditions.drift;
  if (setting.conditions.burst) value["burst"] = *setting.conditions.burst;
  value["restarts"] = setting.conditions.restarts;
  if (setting.max_delay) value["max_delay_slots"] = *setting.max_delay;
  if (context.units.slot_seconds) value["slot_seconds"] = *context.units.slot_seconds;
  if (setting.payload_bytes) value["payload_bytes"] = *setting.payload_bytes;
  value["header_bytes"] = setting.header_bytes();
}

Json stream_plan_header(const StreamContext& context) {
  Json document = object(40);
  document.update(header("plan", context.setting.network));
  add_stream_setting(context, document);
  document["delivery"] = context.setting.delivery;
  if (!context.warnings.empty()) document["warnings"] = context.warnings;
  return document;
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

void add_stream_plan(const StreamContext& context, const StreamPlan& plan,
                     const std::optional<StreamMeasures>& measures, Json& value) {
  const StreamSetting& setting = context.setting;
  value["rates"] = plan.rates;
  if (context.units.slot_seconds && setting.payload_bytes) {
    value["bits_per_second"] = list(plan.rates, [&](double rate) {
      return context.units.bits_per_second(rate, setting.header_bytes()).value_or(0);
    });
  }
  add_stream_schedule(plan, value);
  value["paces"] = list(plan.roles, [](const StreamRole& role) { return role.pace; });
  value["repairs"] = list(plan.roles, [](const StreamRole& role) { return role.repairs; });
  value["queue"] = plan.queue;
  if (setting.payload_bytes) value["buffer_bytes"] = buffer_bytes(setting, plan);
  if (const auto duty = duty_figures(setting, plan)) add_duty_figures(*duty, value);
  if (!measures) return;
  value["delay_percentiles"] = percentiles_json(*measures);
  add_stream_measures(*measures, value["tested"] = object());
}

}  // namespace

std::string to_json(const StreamPlanReport& report) {
  Json document = stream_plan_header(report.context);
  add_stream_plan(report.context, report.plan, report.measures, document);
  return print_json(document);
}

std::string to_json(const StreamFrontierReport& report) {
  Json document = stream_plan_header(report.context);
  document["frontier"] = list(report.stops, [&](const StreamFrontierReport::Stop& stop) {
    Json entry = object();
    entry["code"] = "stream";
    add_stream_plan(report.context, stop.tested.plan, stop.tested.measures, entry);
    entry["busiest"] = stop.tested.measures.busiest();
    entry["command"] = stop.command;
    return entry;
  });
  return print_json(document);
}

std::string to_json(const StreamRefusal& refusal) {
  Json document = stream_plan_header(refusal.context);
  document["reason"] = refusal.reason;
  if (refusal.deliverable_rates) document["deliverable_rates"] = *refusal.deliverable_rates;
  return print_json(document);
}

std::string to_json(const StreamVerification& verification) {
  const StreamSetting& setting = verification.context.setting;
  const Check& check = verification.check;
  const StreamMeasures& measures = check.stream.value().measures;
  const std::vector<double>& rates = verification.plan.rates;
  const auto add_verdict = [&](Json& value) {
    value["confirmed"] = check.verdict == Verdict::confirmed;
    value["verdict"] = name_in(verdict_names, check.verdict);
  };
  Json point = object(40);
  add_stream_setting(verification.context, point);
  add_verdict(point);
  if (!check.reason.empty()) point["reason"] = check.reason;
  point["tolerance"] = 0;
  point["required_delivery"] = setting.delivery;
  point["target"] = rates;
  point["required"] = list(rates, [&](double rate) { return rate * setting.delivery; });
  std::vector<double> achieved = rates;
  for (std::size_t j = 0; j < rates.size(); ++j)
    achieved[j] *= measures.sources[j].delivery.value_or(0);
  point["achieved"] = achieved;
  point["delivered"] = achieved;
  point["simulated"] = true;
  point["packets_checked"] = measures.packets_checked;
  point["packet_errors"] = measures.packet_errors;
  add_stream_schedule(verification.plan, point);
  add_stream_measures(measures, point);
  point["delay_percentiles"] = percentiles_json(measures);
  if (const std::optional<double> window = setting.duty_window()) {
    point["window_slots"] = *window;
    point["worst_window"] = list(
        measures.nodes, [](const StreamNodeMeasure& node) { return or_null(node.worst_window); });
  }

  Json document = header("verify", setting.network);
  add_verdict(document);
  document["seed"] = verification.seed;
  if (!verification.context.warnings.empty()) document["warnings"] = verification.context.warnings;
  document["points"].push_back(std::move(point));
  return print_json(document);
}

}  // namespace tandemcap::io
