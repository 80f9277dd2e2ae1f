#pragma once

#include <span>

#include "coding/packet_block.hpp"

/// The code of reed_solomon.hpp straight from its definition, in quadratic time. It shares only
/// the field with the fast codec, which must give the same bytes.
namespace tandemcap::plain {

PacketBlock encode(const PacketBlock& message, std::int64_t length);

/// The message of as many packets as there are survivors, which stand at these distinct positions.
PacketBlock decode(const PacketBlock& survivors, std::span<const std::int32_t> positions);

}  // namespace tandemcap::plain
