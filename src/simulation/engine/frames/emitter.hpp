#pragma once

#include <array>
#include <span>
#include <vector>

#include "simulation/engine/frames/air_plan.hpp"

namespace tandemcap {

/// When one node is on the air, around the frame that the channel is at.
class Emitter {
 public:
  /// Under random sequences, the node's own counter is at frame `first_frame` as the trial begins.
  Emitter(const AirPlan& air, NodeIndex node, std::int64_t first_frame);

  void turn_to(std::int64_t frame);
  /// Of that frame, by place.
  [[nodiscard]] std::span<const std::int32_t> slots() const {
    return random_ != nullptr ? drawn_[1] : repeated_->slots;
  }
  /// For a slot before stretching, counted from that frame's start, and within a frame of it.
  [[nodiscard]] bool sends(std::int64_t slot) const {
    return random_ != nullptr ? window_[slot + random_->frame_slots] : sequence_->at(slot);
  }

 private:
  NodeIndex node_;
  const FrameSlots* repeated_;
  const Sequence* sequence_;
  const RandomSlots* random_;
  std::int64_t first_frame_;
  std::optional<std::int64_t> frame_;
  /// The frame before, this one and the next: as lists, and as a bit for each slot.
  std::array<std::vector<std::int32_t>, 3> drawn_;
  std::vector<bool> window_;
};

}  // namespace tandemcap
