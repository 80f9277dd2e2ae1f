#pragma once

#include "simulation/engine/frames/beacons.hpp"
#include "simulation/schemes/block/node/agreement.hpp"
#include "tandemcap/simulation/trace.hpp"

namespace tandemcap {

/// Writes down one trial of the coded protocol: from the preamble or the set-up phase on if the
/// whole fits in a trace, and otherwise from the given time or from when all send data.
class Recorder {
 public:
  Recorder(const Agreement& agreement, const FrameChannel& channel, std::optional<double> from);

  void sent(const BeaconFlight& beacon);
  /// The frames that the channel has just handed over, and what became of them on every link.
  void handed_over();
  Trace finish();

 private:
  struct Flight {
    Ticks start = 0;
    PacketAddress address;
    Payload data = 0;
  };

  void sent(NodeIndex node, std::span<const FrameChannel::Path> paths);
  void arrive(const FrameChannel::Path& path, const Flight& flight);
  [[nodiscard]] bool sends_throughout(NodeIndex node, Ticks start) const;
  [[nodiscard]] bool meets_set_up(const FrameChannel::Path& path, Ticks start) const;
  [[nodiscard]] std::optional<NodeIndex> taken_for(Hop hop, Ticks start) const;

  const Agreement* agreement_;
  const FrameChannel* channel_;
  Trace trace_;
  /// By node, if senders are told apart by activity alone.
  std::vector<BySide<std::vector<Run>>> attributed_;
};

}  // namespace tandemcap
