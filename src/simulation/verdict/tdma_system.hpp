#pragma once

#include <map>
#include <optional>
#include <queue>
#include <vector>

#include "simulation/medium/stream_air.hpp"
#include "simulation/tdma/tdma_node.hpp"
#include "simulation/verdict/offered_traffic.hpp"
#include "tandemcap/core/execution.hpp"
#include "tandemcap/simulation/trace.hpp"

namespace tandemcap {

/// TDMA nodes on the channel in continuous time, which knows nothing of their schedule. Every queue
/// starts empty.
class TdmaSystem {
 public:
  struct Setting {
    /// When each node's frames begin. None for a common clock.
    Offsets offsets{};
    Random random{1};
    /// Airtime is counted up to this slot.
    double counted_until = 0;
    /// The window to record.
    std::optional<Trace> trace{};
  };

  /// The protocol and the traffic must outlive it.
  TdmaSystem(const TdmaProtocol& protocol, OfferedTraffic& traffic, Setting setting);

  /// Takes the offers, which are in order of time, and goes on until no node has anything to send.
  void run(std::span<const Offer> offers, const Execution& execution = {});

  [[nodiscard]] double slots() const { return static_cast<double>(now_) / ticks_per_slot; }
  /// By node.
  [[nodiscard]] const std::vector<std::int64_t>& sent() const { return sent_; }
  /// The packets that were destroyed in a slot that the schedule takes to be clear.
  [[nodiscard]] const std::map<Hop, std::int64_t>& collisions() const { return collisions_; }
  [[nodiscard]] const std::optional<Trace>& trace() const { return setting_.trace; }

 private:
  /// The end of a node's packet, or its next turn.
  struct Call {
    Ticks time = 0;
    bool is_turn = false;
    NodeIndex node = 0;

    auto operator<=>(const Call&) const = default;
  };
  struct Station {
    TdmaNode node;
    TdmaPacket on_air{};
    /// The one that it waits for or is sending in.
    std::optional<TdmaProtocol::Turn> turn{};
  };

  /// On the node's own clock.
  [[nodiscard]] std::int64_t next_slot(NodeIndex node) const;
  void take(NodeIndex node, const TdmaData& data);
  void await_turn(NodeIndex node, std::int64_t from_slot);
  void begin_packet(NodeIndex node, const TdmaProtocol::Turn& turn);
  void end_packet(NodeIndex sender, const TdmaProtocol::Turn& turn);
  void note_fates(NodeIndex sender, const Transmission& send);

  const TdmaProtocol* protocol_;
  OfferedTraffic* traffic_;
  Setting setting_;
  StreamAir air_;
  /// The same channel without loss, which tells a collision from a loss.
  std::optional<StreamAir> lossless_;
  std::vector<Station> stations_;
  std::priority_queue<Call, std::vector<Call>, std::greater<>> calls_;
  Ticks now_ = 0;
  std::vector<NodeIndex> reached_;
  std::vector<std::int64_t> sent_;
  std::map<Hop, std::int64_t> collisions_;
};

}  // namespace tandemcap
