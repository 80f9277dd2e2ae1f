#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "coding/packet_block.hpp"
#include "core/payload.hpp"

namespace tandemcap {

/// The Reed-Solomon packets of one block, made as they are asked for. Those of a single packet are
/// all that packet.
class TdmaCodeword {
 public:
  TdmaCodeword() = default;
  explicit TdmaCodeword(std::span<const Payload> message);

  [[nodiscard]] Payload at(std::int64_t position);

 private:
  Payload only_ = 0;
  PacketBlock message_;
  PacketBlock packets_;
};

/// Turns as many packets as the block has, from these rising positions, into the block.
void decode_block(std::span<const std::int32_t> positions, std::span<Payload> packets);

}  // namespace tandemcap
