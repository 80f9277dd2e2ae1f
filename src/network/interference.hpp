#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "network/searches.hpp"
#include "tandemcap/network/network.hpp"

/// Who must be silent for a packet to get through: the one statement of it for the rows, the
/// planner and the nodes. The simulated channels apply a rule of their own, so that each checks the
/// other.
namespace tandemcap {

/// Finds the nodes that contend for a set of receivers: those, and every node that reaches one of
/// them over at most `reach` links. A packet gets through if, of all these, only its sender sends.
class ContenderFinder {
 public:
  explicit ContenderFinder(const Network& network)
      : topology_(network.topology()),
        reach_(network.radios().interference),
        nearby_(network.node_count()) {}

  /// Sorted, and valid until the next call.
  std::span<const NodeIndex> of(std::span<const NodeIndex> receivers);
  std::span<const NodeIndex> of(NodeIndex receiver) { return of(std::span(&receiver, 1)); }

 private:
  Topology topology_;
  int reach_;
  BreadthFirst nearby_;
  std::vector<NodeIndex> contenders_;
};

/// Consecutive places on a numbered line, both ends included. They may reach past its ends.
struct NodeRange {
  NodeIndex first = 0;
  NodeIndex last = 0;

  [[nodiscard]] constexpr bool contains(NodeIndex node) const {
    return node >= first && node <= last;
  }
  [[nodiscard]] constexpr NodeRange on_line(int nodes) const {
    return {std::max(first, 0), std::min(last, nodes - 1)};
  }
};

/// The link's sender, and the nodes that must be silent: all within `reach` hops of its receiver.
constexpr NodeRange contenders(Link link, int reach) {
  const NodeIndex receiver = link.from + step_toward(link.side);
  return {receiver - reach, receiver + reach};
}

/// The same for a packet that both neighbours must get.
constexpr NodeRange contenders_on_both_sides(NodeIndex sender, int reach) {
  return {contenders({sender, Side::left}, reach).first,
          contenders({sender, Side::right}, reach).last};
}

}  // namespace tandemcap
