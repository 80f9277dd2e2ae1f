#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "simulation/schemes/tdma/tdma_queues.hpp"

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

struct FrameSearch {
  /// Every length is tried up to this one, and beyond it they rise by 3%.
  std::int64_t exact_to = 1;
  /// The part of its share that each kind of slot is sure of. It gets more only if it needs more.
  double granted = 1;
  /// May be empty. Once it has turned many frames down the lengths rise by 3%, and then end.
  std::function<bool(const TdmaFrame&)> accepts{};
};

/// The first frame, by rising length, that meets the needs, keeps the cap on duty and is accepted.
std::optional<TdmaFrame> shortest_frame(const TdmaQueues& queues, const SlotNeed& need,
                                        const FrameSearch& search);

/// By node, the slots of the frame in which it may send.
std::vector<std::int64_t> sending_slots(const TdmaQueues& queues, const TdmaFrame& frame);

}  // namespace tandemcap
