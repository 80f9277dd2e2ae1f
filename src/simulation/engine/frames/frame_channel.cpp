#include "simulation/engine/frames/frame_channel.hpp"

#include <algorithm>
#include <utility>

namespace tandemcap {

FrameChannel::FrameChannel(const AirPlan& air, Offsets offsets, Band band, Random random,
                           std::optional<double> burst)
    : air_(&air), offsets_(std::move(offsets)), band_(band), frames_(offsets_.size()) {
  // The key is the plan's, so trials differ by where the counters stand.
  Random counters = random.stream(0);
  for (NodeIndex node = 0; node < std::ssize(offsets_); ++node) {
    emitters_.emplace_back(air, node, counters.below(std::int64_t{1} << 30));
    for (Frame& frame : frames_[node]) {
      frame.packets.resize(air.frames[node].size() * band.count);
      frame.marks.resize(air.marks[node] * band.count);
    }
  }
  Earshot earshot(air.network);
  for (const Hop hop : air.links) {
    std::vector<NodeIndex> rivals;
    for (const NodeIndex other : earshot.spoilers_at(hop.to)) {
      if (other != hop.from) rivals.push_back(other);
    }
    const Random losses = random.stream(1 + air.network.topology().find_link(hop).value());
    paths_.push_back({hop, std::move(rivals), {}, {air.network.loss_on(hop), burst, losses}});
    if (!air.plan.schedule.random) find_collisions(paths_.back());
  }
}

void FrameChannel::find_collisions(Path& path) const {
  const std::span<const std::int32_t> slots = emitters_[path.hop.from].slots();
  path.clean = all_lanes(air_->plan, std::ssize(slots));
  for (const NodeIndex rival : path.rivals) {
    if (air_->frames[rival].size() == 0) continue;
    const Emitter& other = emitters_[rival];
    take_out_overlaps(path.clean, air_->plan, slots, offsets_[rival] - offsets_[path.hop.from],
                      [&](std::int64_t slot) { return other.sends(slot); });
  }
}

void FrameChannel::hand_over(std::int64_t frame) {
  handed_ = frame;
  if (!air_->loses_frames()) return;
  for (Emitter& emitter : emitters_) emitter.turn_to(frame);
  for (Path& path : paths_) {
    if (air_->plan.schedule.random) find_collisions(path);
    path.losses.turn_to(frame, std::ssize(path.clean) * air_->plan.lanes());
  }
}

const FrameChannel::Path* FrameChannel::path(Hop hop) const {
  const auto found = std::ranges::lower_bound(paths_, hop, {}, &Path::hop);
  return found != paths_.end() && found->hop == hop ? &*found : nullptr;
}

bool FrameChannel::on_air(NodeIndex node, std::int64_t slot) const {
  const Plan& plan = air_->plan;
  return floor_mod(slot, plan.stretch) < plan.lanes() &&
         emitters_[node].sends(floor_div(slot, plan.stretch));
}

Outgoing FrameChannel::outgoing(NodeIndex node, std::int64_t frame) {
  Frame& room = frames_[node][frame & 1];
  return {room.packets, room.marks};
}

}  // namespace tandemcap
