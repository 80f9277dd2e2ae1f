#pragma once

#include <vector>

#include "simulation/engine/frames/frame_channel.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {

/// What becomes of one beacon of the set-up phase.
struct BeaconFlight {
  /// On the common clock.
  Ticks start = 0;
  NodeIndex sender = 0;
  /// Whether the neighbour there is in the phase throughout, and so is listening for it.
  BySide<bool> awaited{};
  BySide<bool> heard{};
};

/// Every beacon, in order of time. A node is off until its offset, and keeps to its sequence once
/// its own clock has ended the phase.
std::vector<BeaconFlight> fly_beacons(const FrameChannel& channel, const SetUp& set_up);

}  // namespace tandemcap
