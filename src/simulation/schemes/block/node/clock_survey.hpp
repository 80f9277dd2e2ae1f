#pragma once

#include <optional>
#include <vector>

#include "tandemcap/network/network.hpp"
#include "tandemcap/simulation/offsets.hpp"

namespace tandemcap {

/// What a node has learned of when the frames of the nodes near it begin. A beacon of the set-up
/// phase carries a copy, and the time on its sender's clock.
class ClockSurvey {
 public:
  /// A neighbour's placement depends on the nodes within `reach` of the node beyond it.
  ClockSurvey(NodeIndex node, int reach);

  /// Takes a neighbour's beacon, which began at `sent` on that clock and at `heard` on this one.
  void learn(const ClockSurvey& neighbour, Ticks sent, Ticks heard);
  /// How much later than this node's that one's frames begin.
  [[nodiscard]] std::optional<Ticks> lag_of(NodeIndex other) const;

 private:
  NodeIndex first_;
  std::vector<std::optional<Ticks>> lags_;
};

}  // namespace tandemcap
