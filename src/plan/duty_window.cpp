#include "tandemcap/plan/duty_window.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "plan/numbering.hpp"
#include "plan/on_air.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {
namespace {

/// The most time on the air in a window that holds some of the node's beacons. Such a window begins
/// with one, and may reach into the first frames.
double on_air_in_set_up(const Plan& plan, NodeIndex node, const SetUp& set_up, double window) {
  const SendingSlots slots(plan.schedule.of(node));
  const auto early = [&](std::int64_t count) { return slots.before(count); };
  const std::int64_t end = set_up.frames * plan.slots();
  const std::int64_t cycle = set_up.cycle_of(node);
  double most = 0;
  double beacons = 0;
  for (std::int64_t start = (end - 1) / cycle * cycle; start >= 0; start -= cycle) {
    const double rest = window - static_cast<double>(end - start);
    if (rest < 0) {
      const auto gap = static_cast<double>(cycle);
      const double steady = std::floor(window / gap) + std::min(1.0, std::fmod(window, gap));
      return std::max(most, std::min(beacons + 1, steady));
    }
    most = std::max(most, ++beacons + time_on_air(rest, plan.stretch, early));
  }
  return most;
}

std::optional<std::int64_t> longest_run(const Sequence& sequence) {
  if (sequence.cycle() == 1 && !sequence.silent()) return std::nullopt;
  std::int64_t longest = 0;
  for (const Burst& burst : sequence.bursts(2 * sequence.cycle()))
    longest = std::max(longest, burst.length);
  return longest;
}

std::optional<std::int64_t> longest_run(RandomRule rule) {
  if (rule.weight == rule.block) return std::nullopt;
  return 2 * rule.weight;
}

}  // namespace

double window_slots(Duration window, std::optional<double> slot_seconds) {
  double slots = window.amount;
  if (window.unit == Duration::Unit::seconds) {
    if (!slot_seconds) {
      throw InputError(fmt::format(
          "a duty window of {} s needs the length of a slot; add --slot, as in --slot 10ms",
          window.amount));
    }
    slots /= *slot_seconds;
    // An hour holds 36,000 slots of 0.1 s, though the quotient may be a hair off.
    if (std::abs(slots - std::round(slots)) <= 1e-12 * slots) slots = std::round(slots);
  }
  if (slots < 1) {
    throw InputError(fmt::format(
        "the duty window lasts {:.3g} of a slot; give a longer --duty-window, or a shorter --slot",
        slots));
  }
  return std::min(slots, static_cast<double>(limits::stated_slots));
}

std::optional<DutyRule> duty_rule(const Radios& radios, std::optional<double> slot_seconds) {
  if (!radios.duty_window || radios.max_duty == 1) return std::nullopt;
  return DutyRule{window_slots(*radios.duty_window, slot_seconds), radios.max_duty};
}

std::optional<double> stated_window(const Radios& radios, std::optional<double> slot_seconds) {
  if (radios.duty_window) return window_slots(*radios.duty_window, slot_seconds);
  if (!slot_seconds) return std::nullopt;
  return window_slots({std::max(3'600.0, *slot_seconds), Duration::Unit::seconds}, slot_seconds);
}

std::vector<double> worst_windows(const Network& network, const Plan& plan, double window) {
  if (is_shuffled_line(network)) {
    return renumbered(
        worst_windows(network.as_numbered_line(), straightened(network, plan), window),
        network.topology().line_order());
  }
  std::optional<SetUp> set_up;
  if (plan.code == Code::steered) set_up = set_up_phase(network, plan);
  std::vector<double> shares;
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    const auto& random = plan.schedule.random;
    double most =
        random ? most_time_on_air(window, plan.stretch, random->rules[node])
               : most_time_on_air(window, plan.stretch, SendingSlots(plan.schedule.of(node)));
    if (set_up) most = std::max(most, on_air_in_set_up(plan, node, *set_up, window));
    shares.push_back(most / window);
  }
  return shares;
}

std::vector<std::optional<std::int64_t>> longest_bursts(const Plan& plan) {
  const Schedule& schedule = plan.schedule;
  std::vector<std::optional<std::int64_t>> bursts;
  for (NodeIndex node = 0; node < schedule.node_count(); ++node) {
    if (plan.stretch > 1) {
      bursts.emplace_back(schedule.of(node).silent() ? 0 : plan.lanes());
    } else {
      bursts.push_back(schedule.random ? longest_run(schedule.random->rules[node])
                                       : longest_run(schedule.of(node)));
    }
  }
  return bursts;
}

}  // namespace tandemcap
