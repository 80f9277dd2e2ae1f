#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/strings.hpp"
#include "io/write/stream_phrases.hpp"
#include "io/write/table.hpp"

namespace tandemcap::io {
namespace {

std::string stream_opening(const StreamContext& context, const StreamPlan& plan) {
  std::string text = stream_setting_text(context);
  for (const std::string& fact : stream_facts(context, plan)) text += paragraph(fact);
  return text + '\n';
}

/// `measured` shows the worst windows that a run saw, in place of the most that there can be.
std::string stream_node_table(const StreamContext& context, const StreamPlan& plan,
                              const std::optional<StreamMeasures>& measures, bool measured) {
  const StreamSetting& setting = context.setting;
  const std::vector<std::int64_t> bytes = buffer_bytes(setting, plan);
  const std::optional<DutyFigures> duty = duty_figures(setting, plan);
  Cells header{"block", "repairs"};
  if (measures) header.insert(header.end(), {"airtime", "dropped"});
  if (duty) header.emplace_back("worst window");
  if (setting.payload_bytes) header.emplace_back("bytes");
  header.emplace_back("node");
  Table table(header);
  table.add_each(plan.roles.size(), [&](std::size_t node) {
    const StreamRole& role = plan.roles[node];
    Cells row = role.block > 0 ? Cells{std::to_string(role.block), std::to_string(role.repairs)}
                               : Cells{"-", "-"};
    std::optional<double> worst;
    if (duty) worst = duty->worst_window[node];
    if (measures) {
      const StreamNodeMeasure& measure = measures->nodes[node];
      row.insert(row.end(), {share_text(measure.airtime), std::to_string(measure.dropped)});
      if (measured) worst = measure.worst_window;
    }
    if (worst) row.push_back(share_at_most(*worst));
    if (setting.payload_bytes) row.push_back(std::to_string(bytes[node]));
    row.push_back(printable(setting.network.topology().name_of(static_cast<NodeIndex>(node))));
    return row;
  });
  std::string note =
      "A node sends at most once in each block of slots, and falls silent after its repairs.";
  if (duty) {
    const bool unbroken = std::ranges::count(plan.roles, 1, &StreamRole::block) > 0;
    note += fmt::format(
        " The worst window is the most that it {} in {}, and a burst is at most two "
        "slots{}.",
        measured ? "sent" : "can send", slots_text(std::llround(duty->window_slots), context.units),
        unbroken ? ", except with a block of 1" : "");
  }
  if (setting.payload_bytes)
    note += " The bytes are its buffers; a tandemcap_node has the largest, and some 100 more.";
  return table.text() + paragraph(note) + '\n';
}

std::string raised_rates_note(const StreamMeasures& measures) {
  if (!measures.has_raised_rates()) return {};
  double highest = 0;
  for (const StreamSourceMeasure& source : measures.sources)
    highest = std::max(highest, source.raised_rate.value_or(0));
  return paragraph(
      fmt::format("To get enough of their packets, the slowest sources were tested at rates of up "
                  "to {:.3g}. The airtimes are therefore too high.",
                  highest));
}

std::string stream_source_table(const StreamContext& context, const StreamPlan& plan,
                                const StreamMeasures& measures) {
  const Network& network = context.setting.network;
  const Units& units = context.units;
  Cells header{"source", "rate"};
  if (units.slot_seconds) header.push_back(rate_unit(units));
  header.insert(header.end(), {"delivered", "at least", "median", "p99", "max", "at node"});
  Table table(header);
  table.add_each(plan.rates.size(), [&](std::size_t j) {
    const StreamSourceMeasure& source = measures.sources[j];
    Cells row{std::to_string(j + 1), figure(plan.rates[j])};
    if (units.slot_seconds)
      row.push_back(figure(rate_in_units(plan.rates[j], units, context.setting.header_bytes())));
    for (const std::optional<double>& share : {source.delivery, source.delivery_bound})
      row.push_back(share ? delivery_text(*share) : "-");
    for (const auto part :
         {&DelayPercentiles::median, &DelayPercentiles::p99, &DelayPercentiles::max})
      row.push_back(source.delay ? std::to_string((*source.delay).*part) : "-");
    row.push_back(printable(network.topology().name_of(network.sources()[j].from)));
    return row;
  });
  const DelayPercentiles slowest = measures.slowest();
  return table.text() +
         paragraph(
             fmt::format("Rates are in packets per slot, and delays in slots. \"At least\" is "
                         "the lower end of a {:g}% confidence interval.",
                         100 * StreamMeasures::confidence)) +
         raised_rates_note(measures) + '\n' +
         paragraph(fmt::format("Longest delays: median {}, 99th percentile {}.",
                               slots_text(slowest.median, units), slots_text(slowest.p99, units)));
}

}  // namespace

std::string to_text(const StreamPlanReport& report, const TextStyle& /*style*/) {
  const StreamContext& context = report.context;
  std::string text = stream_opening(context, report.plan) +
                     stream_node_table(context, report.plan, report.measures, false);
  if (!report.measures) return text;
  return text + stream_source_table(context, report.plan, *report.measures) +
         paragraph(fmt::format(
             "Deliveries and delays are measured, on {} from steady sources, and are no "
             "guarantee.{}{}",
             counted(report.measures->packets_checked, "packet"),
             report.highest ? " The rates are the highest found; a wider --window may carry a "
                              "little more. --frontier shows what less delay would cost."
                            : "",
             report.highest || context.setting.max_delay
                 ? ""
                 : " This plan spends airtime on a short delay; with --max-delay it takes the "
                   "least airtime instead."));
}

std::string to_text(const StreamRefusal& refusal, const TextStyle& /*style*/) {
  return stream_setting_text(refusal.context) + paragraph(refusal.reason);
}

std::string to_text(const StreamVerification& verification, const TextStyle& /*style*/) {
  const StreamContext& context = verification.context;
  const Check& check = verification.check;
  return stream_opening(context, verification.plan) +
         stream_node_table(context, verification.plan, check.stream.value().measures, true) +
         stream_source_table(context, verification.plan, check.stream.value().measures) +
         paragraph(fmt::format("{} of the C node, seed {}: {} checked, {} wrong or repeated.",
                               counted(check.stream.value().measures.trials, "trial"),
                               verification.seed,
                               counted(check.stream.value().measures.packets_checked, "packet"),
                               check.stream.value().measures.packet_errors)) +
         "Deliveries and delays are measured, and are no guarantee.\n" +
         paragraph(fmt::format("Verdict: {}{}{}", name_in(verdict_names, check.verdict),
                               check.reason.empty() ? "" : ": ", check.reason));
}

}  // namespace tandemcap::io
