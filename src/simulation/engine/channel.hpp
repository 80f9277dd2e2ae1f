#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "core/loss_process.hpp"
#include "simulation/engine/earshot.hpp"
#include "tandemcap/core/conditions.hpp"
#include "tandemcap/network/network.hpp"
#include "tandemcap/simulation/offsets.hpp"

namespace tandemcap {

enum class Fate : std::uint8_t {
  heard,
  lost,      ///< it met no collision, but the link lost it
  collided,  ///< with a packet of the receiver, or of another node within its reach
  unheard    ///< the receiver was off for some of it
};

/// What became of a packet at one neighbour.
struct Hearing {
  NodeIndex receiver = 0;
  Fate fate = Fate::heard;
};

/// The channel in continuous time, and the only holder of the clocks. A packet reaches a neighbour
/// unless any part of it overlaps one that spoils it there, or the link loses it. As in the paper,
/// a node's packets do not spoil one another.
///
/// Tell it of beginnings and ends in the order of time, and at one instant of the ends first.
class Channel {
 public:
  /// `offsets` has when each node's clock reads 0, or is empty for a common clock.
  Channel(const Network& network, const Conditions& conditions, Random random,
          const Offsets& offsets = {});

  /// One slot by the node's clock, which is also how long its packets last.
  [[nodiscard]] Ticks slot_of(NodeIndex node) const { return stations_[node].slot; }
  /// What the node's clock reads at this time.
  [[nodiscard]] Ticks clock_of(NodeIndex node, Ticks time) const;
  /// How long the node's clock takes for so many ticks.
  [[nodiscard]] Ticks duration_of(NodeIndex node, Ticks ticks) const {
    const Ticks slot = slot_of(node);
    return ticks / ticks_per_slot * slot + ticks % ticks_per_slot * slot / ticks_per_slot;
  }

  void switch_receiver(NodeIndex node, bool on, Ticks time);
  /// A packet that begins or ends at this very instant is not sensed.
  [[nodiscard]] bool senses_carrier(NodeIndex node, Ticks time);

  void begin(NodeIndex sender, Ticks start);
  /// Ends the packet that began then. The result is in order of receiver, and valid until the next.
  std::span<const Hearing> end(NodeIndex sender, Ticks start);

 private:
  static constexpr Ticks long_ago = std::numeric_limits<Ticks>::min();

  /// When the packets end that can spoil a reception at one node. Those of the two senders that go
  /// on longest are enough to tell it for all senders but any one.
  struct Din {
    NodeIndex last_sender = 0;
    Ticks last_end = long_ago;
    Ticks others_end = long_ago;

    void add(NodeIndex sender, Ticks end);
    [[nodiscard]] Ticks end_without(NodeIndex sender) const {
      return sender == last_sender ? others_end : last_end;
    }
  };
  struct Path {
    NodeIndex receiver = 0;
    LossProcess losses;
  };
  struct Station {
    Ticks slot = ticks_per_slot;
    Ticks offset = 0;
    std::vector<Path> paths;
    /// The nodes at which its packets spoil others.
    std::vector<NodeIndex> disturbed;
    /// Its latest unbroken spell on the air.
    Ticks sending_from = long_ago;
    Ticks sending_until = long_ago;
    /// Empty while the receiver is off.
    std::optional<Ticks> listening_since = long_ago;
    Din din;
  };

  Earshot earshot_;
  std::vector<Station> stations_;
  std::vector<Hearing> hearings_;
};

}  // namespace tandemcap
