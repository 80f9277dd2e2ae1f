#include "simulation/engine/frames/emitter.hpp"

#include <algorithm>

namespace tandemcap {

Emitter::Emitter(const AirPlan& air, NodeIndex node, std::int64_t first_frame)
    : node_(node),
      repeated_(&air.frames[node]),
      sequence_(&air.plan.schedule.of(node)),
      random_(air.plan.schedule.random ? &*air.plan.schedule.random : nullptr),
      first_frame_(first_frame) {}

void Emitter::turn_to(std::int64_t frame) {
  if (random_ == nullptr) return;
  const bool follows = frame_ == frame - 1;
  frame_ = frame;
  std::rotate(drawn_.begin(), drawn_.begin() + 1, drawn_.end());
  window_.assign(3 * random_->frame_slots, false);
  for (int i = 0; i < 3; ++i) {
    if (i == 2 || !follows) drawn_[i] = random_->slots_of(node_, first_frame_ + frame + i - 1);
    for (const std::int32_t slot : drawn_[i]) window_[i * random_->frame_slots + slot] = true;
  }
}

}  // namespace tandemcap
