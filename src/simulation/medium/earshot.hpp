#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/network.hpp"

namespace tandemcap {

/// Whose packets a receiver cannot help hearing. This is the channels' own rule. It shares no code
/// with that of the inequalities, so that each checks the other.
class Earshot {
 public:
  explicit Earshot(const Network& network);

  /// The other nodes that reach it over at most `interference` links. Each list is made when it is
  /// first asked for, and then stays where it is.
  std::span<const NodeIndex> of(NodeIndex receiver);

 private:
  Topology topology_;
  int reach_;
  std::vector<std::vector<NodeIndex>> lists_;
  std::vector<bool> met_;
};

}  // namespace tandemcap
