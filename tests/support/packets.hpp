#pragma once

#include <span>
#include <vector>

#include "coding/packet_block.hpp"
#include "core/random.hpp"

namespace tandemcap::test {

inline PacketBlock random_block(Random& random, std::int64_t count, int packet_bytes = 32) {
  PacketBlock block(count, packet_bytes);
  for (std::int64_t packet = 0; packet < count; ++packet) {
    for (int position = 0; position < block.width(); ++position) {
      block.set_element(packet, position, static_cast<field::Element>(random.next()));
    }
  }
  return block;
}

/// `count` of the points below `length`, in rising order.
inline std::vector<std::int32_t> random_positions(Random& random, std::int64_t count,
                                                  std::int64_t length) {
  std::vector<std::int32_t> positions;
  for (std::int32_t point = 0; point < length; ++point) {
    if (random.below(length - point) < count - std::ssize(positions)) positions.push_back(point);
  }
  return positions;
}

inline PacketBlock pick(const PacketBlock& codeword, std::span<const std::int32_t> positions) {
  PacketBlock picked(std::ssize(positions), codeword.packet_bytes());
  for (std::int64_t i = 0; i < picked.count(); ++i) picked.copy_packet(i, codeword, positions[i]);
  return picked;
}

}  // namespace tandemcap::test
