#include <fmt/format.h>

#include "io/write/csv.hpp"
#include "io/write/plan_rows.hpp"
#include "io/write/stream_phrases.hpp"

namespace tandemcap::io {
namespace {

constexpr std::string_view stream_source_columns =
    "source,name,rate,bits_per_second,delivery,delivery_bound,median_delay_slots,p99_delay_slots,"
    "max_delay_slots";

void add_stream_source(const StreamContext& context, const StreamPlan& plan, int j,
                       const StreamSourceMeasure& measure, Csv& csv) {
  csv.add(j + 1, context.setting.network.sources()[j].name, plan.rates[j],
          context.units.bits_per_second(plan.rates[j], context.setting.header_bytes()),
          measure.delivery, measure.delivery_bound);
  if (measure.delay) {
    csv.add(measure.delay->median, measure.delay->p99, measure.delay->max);
  } else {
    csv.add("", "", "");
  }
}

}  // namespace

std::string to_csv(const StreamPlanReport& report) {
  const StreamSetting& setting = report.context.setting;
  const std::vector<std::int64_t> bytes = buffer_bytes(setting, report.plan);
  const std::optional<StreamMeasures>& measures = report.measures;
  const std::optional<DutyFigures> duty = duty_figures(setting, report.plan);
  Csv csv(fmt::format("node,window,block,duty_factor,repairs,airtime,worst_window,buffer_bytes,{}",
                      stream_source_columns));
  for (const PlanRow& row : plan_rows(setting.network)) {
    const StreamRole& role = report.plan.roles[row.node];
    csv.add(setting.network.topology().name_of(row.node), report.plan.window, role.block,
            role.duty_factor(), role.repairs,
            measures ? std::optional(measures->nodes[row.node].airtime) : std::nullopt,
            duty ? std::optional(duty->worst_window[row.node]) : std::nullopt,
            setting.payload_bytes ? std::optional(bytes[row.node]) : std::nullopt);
    if (const std::optional<int> j = row.source) {
      add_stream_source(report.context, report.plan, *j,
                        measures ? measures->sources[*j] : StreamSourceMeasure{}, csv);
    } else {
      csv.add("", "", "", "", "", "", "", "", "");
    }
    csv.end_row();
  }
  return csv.finish();
}

std::string to_csv(const StreamFrontierReport& report) {
  Csv csv(fmt::format("plan,window,busiest,{}", stream_source_columns));
  for (std::size_t i = 0; i < report.stops.size(); ++i) {
    const auto& [plan, measures] = report.stops[i].tested;
    for (int j = 0; j < std::ssize(plan.rates); ++j) {
      csv.add(i + 1, plan.window, measures.busiest());
      add_stream_source(report.context, plan, j, measures.sources[j], csv);
      csv.end_row();
    }
  }
  return csv.finish();
}

std::string to_csv(const StreamVerification& verification) {
  const Check& check = verification.check;
  Csv csv(
      fmt::format("scheme,{},verdict,confirmed,packets_checked,packet_errors,window,trials,seed",
                  stream_source_columns));
  for (int j = 0; j < std::ssize(verification.plan.rates); ++j) {
    csv.add("stream");
    add_stream_source(verification.context, verification.plan, j,
                      check.stream.value().measures.sources[j], csv);
    csv.add(name_in(verdict_names, check.verdict), check.verdict == Verdict::confirmed,
            check.stream.value().measures.packets_checked,
            check.stream.value().measures.packet_errors, verification.plan.window,
            check.stream.value().measures.trials, verification.seed)
        .end_row();
  }
  return csv.finish();
}

}  // namespace tandemcap::io
