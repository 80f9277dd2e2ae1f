#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tandemcap/plan/duty_window.hpp"
#include "tandemcap/region/tdma_schedule.hpp"
#include "tandemcap/simulation/offsets.hpp"

namespace tandemcap {

/// The run of a schedule that is rounded to a frame.
struct TdmaRun {
  std::int64_t frame_slots = 0;
  /// Its shares are whole slots of the frame.
  TdmaSchedule schedule{};
  /// By source: what it puts into each frame.
  std::vector<std::int64_t> packets{};
  /// By node: the share of the frame in which it may send.
  std::vector<double> duty_factors{};
  /// The queues that need a code, for loss or for next hops that are served in different slots.
  std::int64_t coded_queues = 0;
  /// Empty for a common clock.
  Offsets offsets{};
  std::int64_t slots = 0;
  /// The packets that were destroyed in slots that the schedule takes to be clear.
  std::int64_t collisions = 0;
  /// Of the turns that the frame gives each node. Present if there is a `window_for_figures`.
  std::optional<DutyFigures> duty{};
};

}  // namespace tandemcap
