#pragma once

#include "coding/reed_solomon.hpp"

/// One codeword serves both neighbours. Its message is a node's own packets, followed by the sum of
/// the two blocks that it relays in opposite directions. Each neighbour supplied one of those, so
/// it cancels that one and needs only as many clean packets as are left.
namespace tandemcap {

PacketBlock encode_nested(const PacketBlock& own, const PacketBlock& one_way,
                          const PacketBlock& other_way, std::int64_t length);

/// The sender's `own_packets`, then the block that it relays toward this neighbour; the decoder is
/// for a message of that many packets. `known` is the block that it relays the other way.
PacketBlock decode_nested(const ErasureDecoder& decoder, PacketBlock survivors,
                          std::int64_t own_packets, const PacketBlock& known);

}  // namespace tandemcap
