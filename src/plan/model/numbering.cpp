#include "plan/model/numbering.hpp"

#include <algorithm>

namespace tandemcap {

std::vector<int> places_on_line(const Network& network) {
  const std::span<const NodeIndex> order = network.topology().line_order();
  std::vector<int> places(order.size());
  for (int place = 0; place < std::ssize(order); ++place) places[order[place]] = place;
  return places;
}

Schedule renumbered(Schedule schedule, std::span<const int> numbers) {
  schedule.sequences = renumbered(std::move(schedule.sequences), numbers);
  schedule.denominators.reset();
  if (schedule.random) schedule.random->rules = renumbered(schedule.random->rules, numbers);
  return schedule;
}

CountRange renumbered(CountRange range, std::span<const int> numbers) {
  for (int& node : range.nodes) node = numbers[node];
  return range;
}

Census renumbered(Census census, std::span<const int> numbers) {
  for (CountRange& link : census.links) link = renumbered(std::move(link), numbers);
  std::ranges::sort(census.links, {}, &CountRange::nodes);
  if (census.violation) census.violation = renumbered(*census.violation, numbers);
  return census;
}

CountedPlan renumbered(CountedPlan counted, std::span<const int> numbers) {
  counted.plan.schedule = renumbered(std::move(counted.plan.schedule), numbers);
  counted.census = renumbered(std::move(counted.census), numbers);
  for (std::optional<CountRange>& range : counted.either_side) {
    if (range) range = renumbered(std::move(*range), numbers);
  }
  counted.either_side = renumbered(std::move(counted.either_side), numbers);
  return counted;
}

Plan straightened(const Network& network, Plan plan) {
  if (is_shuffled_line(network))
    plan.schedule = renumbered(std::move(plan.schedule), places_on_line(network));
  return plan;
}

}  // namespace tandemcap
