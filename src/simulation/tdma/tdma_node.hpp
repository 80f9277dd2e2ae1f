#pragma once

#include <deque>
#include <map>
#include <memory>
#include <vector>

#include "simulation/tdma/tdma_block.hpp"
#include "simulation/tdma/tdma_protocol.hpp"

namespace tandemcap {

struct TdmaLabel {
  int source = 0;
  std::int64_t number = 0;

  auto operator<=>(const TdmaLabel&) const = default;
};

/// A packet of a source.
struct TdmaData {
  TdmaLabel label;
  Payload payload = 0;
};

/// What is on the air in one slot: a coded packet of one block, or the XOR of two.
struct TdmaPacket {
  /// What the headers say of a block. It holds no data.
  struct Block {
    FlowIndex flow = 0;
    std::vector<TdmaLabel> labels;
  };
  struct Header {
    std::shared_ptr<const Block> block;
    std::int32_t position = 0;
  };

  /// None if the node is silent.
  std::vector<Header> headers;
  Payload payload = 0;
};

/// One node on a schedule. It has only its own clock, what its sources hand it and what it hears,
/// and never learns whether a packet arrived.
class TdmaNode {
 public:
  /// The protocol must outlive it.
  TdmaNode(NodeIndex index, const TdmaProtocol& protocol);

  /// Queues a packet if it must go further. `slot` is the next to begin.
  void take(const TdmaData& data, std::int64_t slot);
  [[nodiscard]] bool idle() const { return held_ == 0; }

  /// If the turn's own queue has nothing to send, another of the node's may use it.
  void send(const TdmaProtocol::Turn& turn, TdmaPacket& packet);
  /// Returns the packets that this one completes, which last until the next call.
  std::span<const TdmaData> hear(const TdmaPacket& packet);

 private:
  struct Waiting {
    TdmaData data;
    std::int64_t earliest_slot = 0;
  };
  /// One of its queues.
  struct Outlet {
    const Flow* flow = nullptr;
    std::deque<Waiting> queue{};
    /// Null between blocks.
    std::shared_ptr<const TdmaPacket::Block> block{};
    TdmaCodeword codeword{};
    std::int32_t position = 0;
    /// By next hop: the slots that the block still needs.
    std::vector<std::int64_t> owed{};
    /// The same for a new block, by its size.
    std::map<std::int64_t, std::vector<std::int64_t>> costs{};
  };
  /// A neighbour's flow that it receives.
  struct Inlet {
    std::shared_ptr<const TdmaPacket::Block> block;
    std::vector<std::int32_t> positions;
    std::vector<Payload> packets;
  };
  /// A neighbour's flow of packets that came from this node, and may come back in XORs.
  struct Echo {
    std::shared_ptr<const TdmaPacket::Block> block;
    TdmaCodeword codeword;
  };

  [[nodiscard]] const Routing& routing() const { return protocol_->network().routing(); }
  [[nodiscard]] Outlet& outlet_of(FlowIndex flow);
  void begin_block(Outlet& outlet, std::int64_t slot);
  void serve(Outlet& outlet, const TdmaProtocol::Turn& turn, TdmaPacket& packet);
  Payload own_part(const TdmaPacket::Header& header);

  NodeIndex index_;
  const TdmaProtocol* protocol_;
  std::vector<Outlet> outlets_;
  std::map<FlowIndex, Inlet> inlets_;
  std::map<FlowIndex, Echo> echoes_;
  std::map<TdmaLabel, Payload> copies_;
  std::vector<Payload> message_;
  std::vector<TdmaData> decoded_;
  /// The packets that wait, and those of unfinished blocks.
  std::int64_t held_ = 0;
};

}  // namespace tandemcap
