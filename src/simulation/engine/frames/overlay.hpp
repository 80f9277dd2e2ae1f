#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "simulation/engine/frames/air_plan.hpp"

// The geometry of one node's bursts laid over another's. A burst is a slot before stretching, with
// a packet for each lane. Another's burst can cover only its first lanes or its last.
namespace tandemcap {

/// The lanes of one burst that nothing has disturbed.
struct LaneRange {
  std::int16_t first = 0;
  std::int16_t end = 0;

  [[nodiscard]] bool empty() const { return first >= end; }
  [[nodiscard]] bool contains(int lane) const { return lane >= first && lane < end; }
};

/// One range for each of so many bursts, with every lane in it.
inline std::vector<LaneRange> all_lanes(const Plan& plan, std::int64_t bursts) {
  return std::vector(bursts, LaneRange{0, static_cast<std::int16_t>(plan.lanes())});
}

/// Takes out the packets in these slots that overlap any of another node, whose frames begin `lag`
/// later. `other_sends` tells its slots, counted from the start of its frame of the same number.
template <class Sends>
void take_out_overlaps(std::span<LaneRange> clean, const Plan& plan,
                       std::span<const std::int32_t> slots, Ticks lag, const Sends& other_sends) {
  const Ticks spacing = plan.stretch * ticks_per_slot;
  const std::int64_t whole = floor_div(lag, spacing);
  const Ticks rest = lag - whole * spacing;
  // One burst of the other node begins `rest` into this one, and the one before may still be on.
  const auto free_until = static_cast<std::int16_t>(rest / ticks_per_slot);
  const auto free_from = static_cast<std::int16_t>(
      ceil_div(rest - spacing + plan.lanes() * ticks_per_slot, ticks_per_slot));
  for (std::size_t place = 0; place < clean.size(); ++place) {
    LaneRange& lanes = clean[place];
    if (lanes.empty()) continue;
    const std::int64_t slot = slots[place] - whole;
    if (other_sends(slot)) lanes.end = std::min(lanes.end, free_until);
    if (free_from > lanes.first && other_sends(slot - 1)) lanes.first = free_from;
  }
}

}  // namespace tandemcap
