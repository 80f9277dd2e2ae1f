#include "plan/choose/guarantee.hpp"

#include <limits>
#include <utility>

#include "plan/model/numbering.hpp"
#include "plan/search/given_schedule.hpp"
#include "sequence/confusion.hpp"

namespace tandemcap {

Guarantee guarantee_of(const Network& network, const Schedule& schedule,
                       std::span<const double> direction, Code code) {
  Plan plan{schedule_for(network, schedule), {}};
  if (is_shuffled_line(network)) {
    Guarantee guarantee = guarantee_of(network.as_numbered_line(),
                                       straightened(network, plan).schedule, direction, code);
    const std::span<const NodeIndex> order = network.topology().line_order();
    guarantee.weakest = {order[guarantee.weakest.from], order[guarantee.weakest.to]};
    return guarantee;
  }
  if (network.topology().is_line() && !network.radios().lossy()) plan.code = code;
  const CountedPlan counted = count_schedule(network, std::move(plan), direction, Effort::least);
  Guarantee guarantee{headroom_of(network, direction, supply_of(counted)), {}};
  const std::span<const Hop> hops = network.topology().links();
  const PlanLoads loads = plan_loads(network, direction);
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < hops.size(); ++i) {
    if (loads.links[i].crossing == 0) continue;
    const Witness& clean = counted.census.link(hops[i].from, hops[i].to).least;
    const double room = static_cast<double>(clean.count) * (1 - network.loss_on(hops[i])) /
                        loads.links[i].needed(counted.plan.code);
    if (room >= least) continue;
    least = room;
    guarantee.weakest = hops[i];
    guarantee.exact = clean.attained;
  }
  return guarantee;
}

std::optional<NodeIndex> confused_node(const Network& network, const Plan& plan) {
  if (plan.headers || plan.code == Code::steered) return std::nullopt;
  const Schedule schedule = straightened(network, plan).schedule;
  if (take_census(schedule).shift_invariant()) return std::nullopt;
  const std::span<const Hop> hops = network.topology().links();
  const PlanLoads loads = plan_loads(network, plan.packets);
  const std::vector<int> places = places_on_line(network);
  for (std::size_t i = 0; i < hops.size(); ++i) {
    const int place = places[hops[i].to];
    if (loads.links[i].crossing == 0 || !hears_two(schedule, place)) continue;
    try {
      // Identification is tried only at offsets of whole slots.
      if (plan.stretch > 1 || !find_confusions(schedule, std::span(&place, 1), 1).empty())
        return hops[i].to;
    } catch (const WorkLimitError&) {
      return hops[i].to;
    }
  }
  return std::nullopt;
}

}  // namespace tandemcap
