#include "plan/search/spreading.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "plan/duty/on_air.hpp"
#include "plan/search/given_schedule.hpp"
#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

constexpr std::int64_t most_units = 4'000;
/// Moving and sorting one packet, with an allowance for the many plans that a search may offer.
constexpr std::int64_t steps_to_move = 128;
/// Telling senders by activity takes a step for each burst at each shift.
constexpr std::int64_t most_identifying_steps = 50'000'000;
constexpr int most_lowered_caps = 16;

/// The distinct sequences, and which of them each node has.
struct Kinds {
  std::vector<SendingSlots> slots;
  std::vector<std::size_t> of_node;
};

Kinds kinds_of(const Schedule& schedule) {
  Kinds kinds;
  std::vector<const Sequence*> seen;
  for (const Sequence& sequence : schedule.sequences) {
    const auto same =
        std::ranges::find_if(seen, [&](const Sequence* other) { return *other == sequence; });
    kinds.of_node.push_back(same - seen.begin());
    if (same != seen.end()) continue;
    seen.push_back(&sequence);
    kinds.slots.emplace_back(sequence);
  }
  return kinds;
}

/// Spreading can merge the groups of slots that codewords are dealt over, and hides the structure
/// by which the steered code's counts are proved quickly.
bool still_usable(const Network& network, const Plan& plan) {
  if (!fits_field(network, plan)) return false;
  if (plan.code == Code::nested) return true;
  const std::vector<double> packets(plan.packets.begin(), plan.packets.end());
  const CountedPlan counted = count_schedule(network, plan, packets, Effort::bounds);
  return carries(network, plan.packets, supply_of(counted), counted.repeats, {});
}

/// What a cap allows, counted in the slots and packets of the sequences before stretching.
struct Allowance {
  double slots = 1;
  double packets = 0;
};

Allowance allowance_of(const WindowCap& cap, int stretch) {
  const std::int64_t bursts = cap.packets() / std::max(1, stretch - 1);
  return {cap.slots / stretch, static_cast<double>(bursts)};
}

}  // namespace

bool spread(const Network& network, Plan& plan, const DutyRule& rule, int stretch,
            std::int64_t most_steps) {
  const std::int64_t period = plan.schedule.period;
  const Kinds kinds = kinds_of(plan.schedule);
  std::int64_t moved = 0;
  for (std::int64_t turn = 0;
       turn < std::min(period, most_units) && moved * steps_to_move < most_steps; ++turn) {
    poll_interrupt();
    // Neighbouring units behave alike, so the candidates go round the period by the golden ratio.
    const double golden = std::fmod(static_cast<double>(turn) * std::numbers::phi, 1);
    const std::int64_t unit =
        1 + (period <= most_units
                 ? turn
                 : static_cast<std::int64_t>(golden * static_cast<double>(period)));
    const auto kept = [&](const SendingSlots& slots) {
      moved += slots.weight();
      return keeps(rule, stretch, slots.multiplied(unit));
    };
    if (std::gcd(unit, period) != 1 || !std::ranges::all_of(kinds.slots, kept)) continue;

    Plan candidate = plan;
    candidate.stretch = stretch;
    for (NodeIndex node = 0; unit > 1 && node < network.node_count(); ++node) {
      const SendingSlots slots = kinds.slots[kinds.of_node[node]].multiplied(unit);
      candidate.schedule.sequences[node] = slots.sequence();
      candidate.headers |= slots.weight() * plan.schedule.of(node).cycle() > most_identifying_steps;
    }
    moved += period * network.node_count() / steps_to_move;
    const double window = rule.caps().front().slots;
    if (breach_of(rule, duty_figures(network, candidate, window), network.topology())) continue;
    if (unit > 1 && !still_usable(network, candidate)) return false;
    candidate.stretch = plan.stretch;
    plan = std::move(candidate);
    return true;
  }
  return false;
}

std::optional<Plan> search_spread(const Network& network, std::span<const double> rates,
                                  SearchOptions options) {
  const DutyRule& rule = options.duty_rule;
  double& cap = options.bounds.most_duty;
  for (const WindowCap& window : rule.caps()) {
    const Allowance allowance = allowance_of(window, options.stretch);
    cap = std::min(cap, allowance.packets / std::max(1.0, std::floor(allowance.slots)));
  }
  const auto [slots, allowed] = allowance_of(rule.caps().front(), options.stretch);
  for (int round = 0; round < most_lowered_caps; ++round) {
    std::optional<Plan> plan = search_plan(network, rates, options);
    if (!plan || spread(network, *plan, rule, options.stretch, options.bounds.most_steps))
      return plan;
    const double mean = busiest_duty_factor(plan->schedule) * slots;
    const double lowering = std::max(std::min(0.25, allowed / 16), (allowed - mean) / 3);
    cap = std::max(mean - lowering, mean / 2) / slots;
  }
  return std::nullopt;
}

}  // namespace tandemcap
