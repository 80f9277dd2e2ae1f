#pragma once

#include <optional>

#include "simulation/schemes/block/node/agreement.hpp"

// A preamble packet that is not zero starts with its lane, counted from 1. With one lane that is
// the paper's symbol 1. In the short preamble its place in the frame follows.
namespace tandemcap {

/// What a node sends in a frame before the data begins.
void write_preamble(const Agreement& agreement, NodeIndex node, std::int64_t frame, Band band,
                    std::span<Payload> packets);

/// How much later than the listener's the frames of this packet's sender begin.
Ticks lag_from_header(const Plan& plan, const FrameSlots& sender, Ticks start,
                      const Header& header);

/// Works out from a neighbour's preamble when its frames begin.
class PreambleReader {
 public:
  PreambleReader(const Agreement& agreement, NodeIndex sender)
      : agreement_(&agreement), sender_(sender) {}

  /// Takes the neighbour's packets in order. Returns how much later than the reader's its frames
  /// begin, as soon as that is known.
  std::optional<Ticks> read(const Packet& packet);

 private:
  const Agreement* agreement_;
  NodeIndex sender_;
  std::optional<Ticks> first_mark_;
};

}  // namespace tandemcap
