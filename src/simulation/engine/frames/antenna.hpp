#pragma once

#include "simulation/engine/frames/frame_channel.hpp"

namespace tandemcap {

/// The channel as one node perceives it.
class Antenna final : public FrameRadio {
 public:
  Antenna(const FrameChannel& channel, NodeIndex node);

  [[nodiscard]] Band band() const override { return channel_->band(); }
  [[nodiscard]] Haul take(const Intake& intake) const override;
  [[nodiscard]] std::vector<Run> listen() const override;
  [[nodiscard]] std::vector<Activity> sense(Ticks first) const override;
  [[nodiscard]] std::optional<Packet> overhear(Ticks start) const override;
  [[nodiscard]] std::unique_ptr<Tap> tap() const override;

 private:
  const FrameChannel* channel_;
  NodeIndex node_;
  /// On a steady channel: the link from the neighbour on that side, or null at an end.
  BySide<const FrameChannel::Path*> paths_;
};

}  // namespace tandemcap
