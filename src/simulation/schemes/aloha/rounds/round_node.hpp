#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "core/coin.hpp"
#include "simulation/engine/rounds/aloha_radio.hpp"
#include "simulation/schemes/aloha/aloha_protocol.hpp"

namespace tandemcap {

/// An ALOHA node that is never silent, for the channel's fast path. It has only what its sources
/// hand it and what its radio receives.
///
/// For each transmission it draws one of its queues, and sends the packet at the head, which stays
/// there until it is acknowledged. If that queue is empty it sends a filler of zeros. Packets join
/// the queues between rounds, so a round's traffic can be moved in bulk.
class RoundNode {
 public:
  struct Queue {
    const QueueRule* rule = nullptr;
    Fifo<AlohaPacket> packets{};
    std::int64_t arrived = 0;
    /// Those of the arrivals that found no room.
    std::int64_t turned_away = 0;
  };

  /// The protocol must outlive it.
  RoundNode(NodeIndex index, const AlohaProtocol& protocol, Random random);

  /// Takes packets of its own sources, or one neighbour's, and queues those that must go further.
  void take(std::span<const AlohaPacket> packets);
  /// Fills the parcels of its ports. If `aired` is given, it gets the payload of every
  /// transmission.
  void send(AlohaRadio& radio, std::vector<Payload>* aired = nullptr);
  /// Decodes a neighbour's parcel in place, and takes its packets.
  void receive(Parcel& parcel);

  /// In the order of the protocol's.
  [[nodiscard]] const std::vector<Queue>& queues() const { return queues_; }

 private:
  /// One outcome of the draw: a queue, or under network coding a pair of them.
  struct Choice {
    int queue = 0;
    /// Tossed for the turns that no earlier choice took.
    Coin coin;
    std::vector<TurnBits> turns{};
  };

  /// By its number in the protocol.
  [[nodiscard]] Queue& queue_at(int queue) { return queues_[queue - first_queue_]; }
  void draw_choices(const AlohaRadio& radio, bool for_every_turn);
  [[nodiscard]] std::vector<Payload> payloads_on_air(const AlohaRadio& radio) const;
  /// How many packets of the queue get through in the turns of the choice.
  static std::int64_t departures(const Queue& queue, const Choice& choice, const AlohaRadio& radio);
  /// Copies the first packets of a queue, labelled for one of its next hops.
  void address(const Queue& queue, int next, std::span<AlohaPacket> packets);
  void serve(const Choice& choice, AlohaRadio& radio);
  void send_plain(Queue& queue, std::int64_t count, AlohaRadio& radio);
  void send_xors(const Choice& choice, std::array<int, 2> pair, AlohaRadio& radio);
  void cancel_own_packets(Parcel& parcel);

  const AlohaProtocol* protocol_;
  int first_queue_;
  std::vector<Queue> queues_;
  std::vector<Choice> choices_;
  /// The ports that any of its queues use.
  std::vector<int> ports_;
  /// By a neighbour's queue that is served in XORs: this node's packets that wait there, in order.
  std::map<int, Fifo<Payload>> copies_;
};

}  // namespace tandemcap
