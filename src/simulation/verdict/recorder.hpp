#pragma once

#include "simulation/medium/beacons.hpp"
#include "tandemcap/simulation/trace.hpp"

namespace tandemcap {

/// Writes down one trial of the coded protocol: from the preamble or the set-up phase on if the
/// whole fits in a trace, and otherwise from the given time or from when all send data.
class Recorder {
 public:
  Recorder(const Channel& channel, std::optional<double> from);

  void sent(const BeaconFlight& beacon);
  /// Also records what becomes of the packets at both neighbours.
  void sent(NodeIndex node, std::int64_t frame, std::span<const Payload> packets);
  Trace finish();

 private:
  struct Flight {
    Ticks start = 0;
    std::int64_t frame = 0;
    PacketAddress address;
    Payload data = 0;
  };

  void arrive(Link link, const Flight& flight);
  [[nodiscard]] bool sends_throughout(NodeIndex node, Ticks start) const;
  [[nodiscard]] bool meets_set_up(Link link, Ticks start) const;
  [[nodiscard]] std::optional<NodeIndex> taken_for(Link link, Ticks start) const;

  const Channel* channel_;
  Trace trace_;
  /// By node, if senders are told apart by activity alone.
  std::vector<BySide<std::vector<Run>>> attributed_;
};

}  // namespace tandemcap
