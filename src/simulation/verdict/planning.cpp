#include "simulation/verdict/planning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/core/payload.hpp"
#include "tandemcap/plan/defaults.hpp"

namespace tandemcap {
namespace {

/// Those of one lane of a frame of every node, or of its message if that is longer.
double packets_in_flight(const Network& network, const Plan& plan) {
  const std::vector<BySide<std::int64_t>> needed = packets_needed(network, plan);
  double packets = 0;
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    packets += static_cast<double>(
        std::max({plan.schedule.frame(node) * plan.span, needed[node].left, needed[node].right}));
  }
  return packets;
}

void check_work(const Network& network, const Plan& plan, const Experiment& experiment) {
  const TrialsOptions& options = experiment.trials;
  const double nodes = network.node_count();
  double trials = 1;
  if (const auto* sampled = std::get_if<SampledOffsets>(&options.offsets)) {
    trials = static_cast<double>(sampled->trials);
  } else if (std::holds_alternative<AllOffsets>(options.offsets)) {
    trials = std::pow(static_cast<double>(plan.slots()), nodes - 1);
  }
  if (trials > static_cast<double>(limits::trials)) {
    throw WorkLimitError(
        fmt::format("--offsets all means {}^{} trials, and the limit is {}; leave it out, since "
                    "every link is "
                    "counted at every offset anyway",
                    plan.slots(), nodes - 1, limits::trials));
  }

  const double bytes = trial_bytes(
      network, plan, experiment.run.trace ? plan.lanes() : lanes_at_once(network, plan));
  if (bytes > limits::trial_bytes) {
    throw WorkLimitError(fmt::format("one trial would take {:.1f} GB, and the limit is {:.0f} GB",
                                     bytes / 1e9, limits::trial_bytes / 1e9));
  }
  // However short a frame is, handling it costs about as much as this many packets.
  constexpr double overhead = 30;
  const auto periods = static_cast<double>(make_timetable(network, plan, options.preamble).periods);
  // Ticks must not overflow, even in the frames that a node looks ahead.
  const double slots =
      (periods + 2 * Timetable::periods_per_hop) * static_cast<double>(plan.slots());
  if (slots > static_cast<double>(limits::frame_slots)) {
    throw WorkLimitError(fmt::format("one trial would last {:.1e} slots, and the limit is {:.0e}",
                                     slots, static_cast<double>(limits::frame_slots)));
  }
  const double work =
      trials * periods * (packets_in_flight(network, plan) * plan.lanes() + nodes * overhead);
  if (work > static_cast<double>(limits::simulated_packets)) {
    throw WorkLimitError(fmt::format(
        "{} trials of {} frames of {} slots take {:.1e} packets, and the limit is {:.0e}{}", trials,
        periods, plan.slots(), work, static_cast<double>(limits::simulated_packets),
        options.preamble == Preamble::paper ? "; the short preamble needs far fewer periods"
        : trials > 1                        ? "; fewer trials take less"
                                            : ""));
  }
}

}  // namespace

// The steered code places packets across lanes, and with loss a band would save no time.
std::int64_t lanes_at_once(const Network& network, const Plan& plan, std::int64_t band_packets) {
  if (plan.code != Code::nested || network.radios().lossy()) return plan.lanes();
  // Payloads side by side that fill the codec's vectors.
  constexpr std::int64_t unit = 16;
  const auto fitting = static_cast<std::int64_t>(static_cast<double>(band_packets) /
                                                 std::max(1.0, packets_in_flight(network, plan)));
  return std::min<std::int64_t>(plan.lanes(), std::max(unit, fitting / unit * unit));
}

// Two frames are on the air, and relays keep blocks of up to five. A place of a frame also has its
// tables at the sender and the receivers, whatever the lanes.
double trial_bytes(const Network& network, const Plan& plan, std::int64_t lanes) {
  double kept = 0;
  for (const BySide<std::int64_t>& needed : packets_needed(network, plan))
    kept += 3 * static_cast<double>(needed.left + needed.right);
  const double packets = packets_in_flight(network, plan);
  double tables = 40 * packets;
  for (const Sequence& sequence : plan.schedule.sequences) {
    tables += 4 * static_cast<double>(plan.schedule.period * plan.span) +
              static_cast<double>(sequence.cycle() * plan.stretch);
  }
  return sizeof(Payload) * (2 * packets + kept) * static_cast<double>(lanes) + tables;
}

CountedPlan plan_claim(const Network& network, const Claim& claim, const Experiment& experiment) {
  const PlanOptions& options = experiment.planning;
  if (options.plan) {
    check_work(network, *options.plan, experiment);
    return count_plan(network, *options.plan);
  }
  return choose_plan(network,
                     {.rates = claim.rates,
                      .tolerance = claim.tolerance,
                      .code = code_for(claim.scheme),
                      .duty_factors = experiment.run.duty_factors,
                      .schedule = options.schedule,
                      .denominators = options.denominators,
                      .asynchrony = options.asynchrony,
                      .frame_error = options.frame_error,
                      .admit = [&](const Plan& plan) { check_work(network, plan, experiment); }});
}

}  // namespace tandemcap
