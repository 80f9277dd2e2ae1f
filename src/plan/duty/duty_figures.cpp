#include <algorithm>
#include <cmath>

#include "plan/duty/on_air.hpp"
#include "plan/model/numbering.hpp"
#include "tandemcap/plan/duty_window.hpp"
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

std::optional<std::int64_t> longest_burst_of(const Plan& plan, NodeIndex node) {
  const Schedule& schedule = plan.schedule;
  if (plan.stretch > 1) return schedule.of(node).silent() ? 0 : plan.lanes();
  if (!schedule.random) return SendingSlots(schedule.of(node)).longest_run();
  // The end of one block, and the start of the next.
  const RandomRule rule = schedule.random->rules[node];
  return rule.weight < rule.block ? std::optional(2 * rule.weight) : std::nullopt;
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

}  // namespace

DutyFigures duty_figures(const Network& network, const Plan& plan, double window) {
  DutyFigures figures{window, worst_windows(network, plan, window), {}};
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    figures.longest_burst.push_back(longest_burst_of(plan, node));
  return figures;
}

}  // namespace tandemcap
