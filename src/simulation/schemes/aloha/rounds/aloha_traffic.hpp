#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "simulation/schemes/aloha/rounds/round_node.hpp"

namespace tandemcap {

/// The sources of an ALOHA run and its checker. It alone knows the seeded payloads, so no node can
/// make up a right one.
class AlohaTraffic {
 public:
  /// Each source offers evenly spaced packets at its rate. The protocol must outlive it.
  AlohaTraffic(const AlohaProtocol& protocol, std::span<const double> rates, Random random);

  /// Hands the nodes the packets that have come due by this slot.
  void offer(std::int64_t slot, std::span<RoundNode> nodes);
  /// Compares what came out at the far end of a link. A repeat, or a packet out of order, is wrong.
  void compare(Hop hop, std::span<const AlohaPacket> packets);
  /// Every packet that reached a node must have left it, wait there, or have found no room.
  /// Any other is counted as an error.
  void count_missing(std::span<const RoundNode> nodes);

  /// The right packets at the source's worst destination.
  [[nodiscard]] std::int64_t delivered(int source) const;
  [[nodiscard]] std::int64_t packets_checked() const { return checked_; }
  [[nodiscard]] std::int64_t packet_errors() const { return errors_; }
  /// Where the first error was seen.
  [[nodiscard]] std::optional<Hop> faulty_link() const { return faulty_link_; }

 private:
  /// One source's packets at one node. At its own node, those that it offered.
  struct Tally {
    Random payloads;
    NodeIndex node = 0;
    std::uint32_t next_number = 0;
    std::int64_t right = 0;
  };

  void add_errors(std::int64_t count, Hop hop);

  const AlohaProtocol* protocol_;
  std::vector<double> rates_;
  /// By visit.
  std::vector<Tally> tallies_;
  std::vector<AlohaPacket> fresh_;
  std::int64_t checked_ = 0;
  std::int64_t errors_ = 0;
  std::optional<Hop> faulty_link_;
};

}  // namespace tandemcap
