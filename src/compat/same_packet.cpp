#include <cstring>

#include "tandemcap/coding/packet_block.hpp"

namespace tandemcap {

bool PacketBlock::same_packet(std::int64_t packet, const PacketBlock& other) const {
  return std::memcmp(bytes(0, packet), other.bytes(0, packet), width_) == 0 &&
         std::memcmp(bytes(1, packet), other.bytes(1, packet), width_) == 0;
}

}  // namespace tandemcap
