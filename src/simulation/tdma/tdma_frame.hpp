#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "simulation/tdma/tdma_queues.hpp"

namespace tandemcap {

namespace limits {
inline constexpr std::int64_t tdma_frame_slots = 10'000'000;
}  // namespace limits

/// A schedule rounded to whole slots.
struct TdmaFrame {
  /// It includes the slots in which nobody sends.
  std::int64_t length = 0;
  /// For each kind of slot of the schedule.
  std::vector<std::int64_t> slots;
  /// For each queue that its XORs leave short: the plain transmissions that are kept for it.
  std::map<QueueIndex, std::int64_t> reserved{};

  bool operator==(const TdmaFrame&) const = default;
};

/// The slots of a frame of this length that must count for a queue at one of its next hops. Empty
/// if no number will do.
using SlotNeed = std::function<std::optional<std::int64_t>(std::int64_t length, QueueIndex, Hop)>;

/// The first frame, by rising length, that meets the needs and keeps the cap on duty. Every length
/// is tried up to `exact_to`, and beyond that they rise by 3%.
std::optional<TdmaFrame> shortest_frame(const TdmaQueues& queues, const SlotNeed& need,
                                        std::int64_t exact_to);

/// By node, the slots of the frame in which it may send.
std::vector<std::int64_t> sending_slots(const TdmaQueues& queues, const TdmaFrame& frame);

}  // namespace tandemcap
