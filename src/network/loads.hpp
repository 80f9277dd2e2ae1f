#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/network.hpp"

namespace tandemcap {

/// The flows of one node of a numbered line, in the units of the rates that they were summed from.
struct NodeLoad {
  double own_both = 0;     ///< starts here and is demanded on both sides
  BySide<double> own;      ///< starts here and is demanded on that side only
  BySide<double> relayed;  ///< passes through toward that side
  /// Whether a source with a positive rate crosses the link to that side.
  BySide<bool> crossed;

  [[nodiscard]] double own_total() const { return own_both + own.left + own.right; }
  /// What has to get across the link to that side.
  [[nodiscard]] double crossing(Side side) const { return own_both + own[side] + relayed[side]; }
  /// What that neighbour must decode from a nested codeword: all of the node's own sources, wanted
  /// or not, and the traffic relayed its way.
  [[nodiscard]] double nested(Side side) const {
    return crossed[side] ? own_total() + relayed[side] : 0;
  }
};

/// The load of every node for one rate per source, in O(nodes + sources). A load that no source
/// with a positive rate adds to is exactly zero.
std::vector<NodeLoad> node_loads(const Network& network, std::span<const double> rates);

}  // namespace tandemcap
