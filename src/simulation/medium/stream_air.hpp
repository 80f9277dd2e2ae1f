#pragma once

#include <vector>

#include "core/loss_process.hpp"
#include "tandemcap/core/conditions.hpp"
#include "tandemcap/network/network.hpp"
#include "tandemcap/simulation/offsets.hpp"

namespace tandemcap {

/// The channel in continuous time, and the only holder of the clocks. A packet reaches a neighbour
/// unless any part of it overlaps one from a node within reach of that neighbour, the neighbour
/// included, or the link loses it.
///
/// Tell it of beginnings and ends in the order of time, and at one instant of the ends first.
class StreamAir {
 public:
  StreamAir(const Network& network, const Conditions& conditions, Random random);

  /// One slot by the node's clock, which is also how long its packets last.
  [[nodiscard]] Ticks slot_of(NodeIndex node) const { return stations_[node].slot; }

  void begin(NodeIndex sender, Ticks start);
  /// Calls `receive` with each node that got the sender's packet whole.
  template <class Receive>
  void end(NodeIndex sender, const Receive& receive) {
    for (Path& path : stations_[sender].paths) {
      const bool lost = path.losses.loses_next();
      if (!lost && stations_[path.receiver].alone == sender) receive(path.receiver);
    }
  }

 private:
  struct Path {
    NodeIndex receiver = 0;
    LossProcess losses;
  };
  struct Station {
    Ticks slot = ticks_per_slot;
    std::vector<Path> paths;
    /// The nodes at which its packets destroy others: itself, and all within reach.
    std::vector<NodeIndex> disturbed;
    /// When the last packet that disturbs it ends.
    Ticks busy_until = 0;
    /// The sender of that packet, if it has overlapped no other.
    std::optional<NodeIndex> alone;
  };

  std::vector<Station> stations_;
};

}  // namespace tandemcap
