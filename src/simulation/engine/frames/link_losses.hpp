#pragma once

#include <optional>
#include <vector>

#include "core/loss_process.hpp"

namespace tandemcap {

/// Which of its sender's packets a link loses, should they meet no collision.
class LinkLosses {
 public:
  LinkLosses(double loss, std::optional<double> burst, Random random)
      : loss_(loss), random_(random), in_frame_(random) {
    if (burst && loss > 0) spells_.emplace(LossChain::of(loss, burst), random);
  }

  /// Frames must come in order, since a spell of loss runs on from one into the next.
  void turn_to(std::int64_t frame, std::int64_t packets) {
    in_frame_ = random_.stream(frame);
    if (!spells_) return;
    lost_.resize(packets);
    for (std::uint8_t& lost : lost_) lost = spells_->loses_next() ? 1 : 0;
  }

  /// The packets of that frame are counted in order of time.
  [[nodiscard]] bool loses(std::int64_t packet) const {
    return spells_ ? lost_[packet] != 0 : in_frame_.skipping(packet).uniform() < loss_;
  }

 private:
  double loss_;
  Random random_;
  /// Independent losses are drawn only for the packets that are asked about.
  Random in_frame_;
  std::optional<LossProcess> spells_;
  std::vector<std::uint8_t> lost_;
};

}  // namespace tandemcap
