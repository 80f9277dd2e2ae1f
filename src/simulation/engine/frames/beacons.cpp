#include "simulation/engine/frames/beacons.hpp"

#include <algorithm>

namespace tandemcap {

std::vector<BeaconFlight> fly_beacons(const FrameChannel& channel, const SetUp& set_up) {
  const std::int64_t slots = set_up.frames * channel.air().plan.slots();
  const auto sends_in = [&](NodeIndex node, std::int64_t slot) {
    if (slot >= slots) return channel.on_air(node, slot);
    return slot >= 0 && slot % set_up.cycle_of(node) == 0;
  };
  const auto overlaps = [&](NodeIndex node, Ticks start) {
    const Ticks since = start - channel.offset(node);
    return sends_in(node, floor_div(since, ticks_per_slot)) ||
           sends_in(node, ceil_div(since, ticks_per_slot));
  };

  std::vector<BeaconFlight> flights;
  for (NodeIndex node = 0; node < channel.air().network.node_count(); ++node) {
    for (std::int64_t slot = 0; slot < slots; slot += set_up.cycle_of(node)) {
      BeaconFlight flight{channel.offset(node) + slot * ticks_per_slot, node};
      for (const Side side : both_sides) {
        const FrameChannel::Path* path = channel.path({node, node + step_toward(side)});
        if (path == nullptr) continue;
        const Ticks since = flight.start - channel.offset(path->hop.to);
        flight.awaited[side] = since >= 0 && since <= (slots - 1) * ticks_per_slot;
        flight.heard[side] =
            flight.awaited[side] && std::ranges::none_of(path->rivals, [&](NodeIndex other) {
              return overlaps(other, flight.start);
            });
      }
      flights.push_back(flight);
    }
  }
  std::ranges::stable_sort(flights, {}, &BeaconFlight::start);
  return flights;
}

}  // namespace tandemcap
