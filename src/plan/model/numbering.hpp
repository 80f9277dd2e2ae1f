#pragma once

#include <span>
#include <utility>
#include <vector>

#include "tandemcap/plan/choice.hpp"

/// A line that is numbered in any order is planned by place, and the result is put back.
namespace tandemcap {

/// For each node of a line: the reverse of its `line_order`.
std::vector<int> places_on_line(const Network& network);

inline bool is_shuffled_line(const Network& network) {
  return network.topology().is_line() && !network.topology().is_numbered_line();
}

/// In each of these, what node i had goes to node `numbers[i]`.
template <class Value>
std::vector<Value> renumbered(std::vector<Value> by_node, std::span<const int> numbers) {
  std::vector<Value> moved(by_node.size());
  for (std::size_t node = 0; node < by_node.size(); ++node)
    moved[numbers[node]] = std::move(by_node[node]);
  return moved;
}
Schedule renumbered(Schedule schedule, std::span<const int> numbers);
CountRange renumbered(CountRange range, std::span<const int> numbers);
Census renumbered(Census census, std::span<const int> numbers);
CountedPlan renumbered(CountedPlan counted, std::span<const int> numbers);

}  // namespace tandemcap
