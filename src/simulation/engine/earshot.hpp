#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/network.hpp"

namespace tandemcap {

/// Who can spoil a reception: the one statement of it for the channel and its fast paths. It shares
/// no code with that of the inequalities, so that each checks the other.
class Earshot {
 public:
  explicit Earshot(const Network& network);

  /// The nodes whose packets spoil another's at this receiver: itself, and then all that reach it
  /// over at most `interference` links. Each list is made when it is first asked for, and then
  /// stays where it is.
  std::span<const NodeIndex> spoilers_at(NodeIndex receiver);
  /// The same without the receiver.
  std::span<const NodeIndex> of(NodeIndex receiver) { return spoilers_at(receiver).subspan(1); }

 private:
  Topology topology_;
  int reach_;
  std::vector<std::vector<NodeIndex>> lists_;
  std::vector<bool> met_;
};

}  // namespace tandemcap
