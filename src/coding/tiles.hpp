#pragma once

#include <cstring>
#include <span>
#include <vector>

#include "coding/packet_block.hpp"
#include "core/payload.hpp"
#include "tandemcap/core/extent.hpp"

// Between a table of payloads, row by row, and blocks in which a packet is a row of some columns.
namespace tandemcap {

/// Columns that are transformed together.
struct Tile {
  std::vector<Extent> columns;

  /// Whole vectors, unless most of one would be padding.
  [[nodiscard]] int packet_bytes() const;
};

std::int64_t total_of(std::span<const Extent> extents);
std::vector<Tile> tiles_of(std::span<const Extent> columns, std::int64_t rows);

/// A last row that is not full is padded with zeros.
PacketBlock load_tile(std::span<const Payload> table, std::int64_t columns, const Tile& tile);
void store_tile(const PacketBlock& block, std::span<Payload> table, std::int64_t columns,
                const Tile& tile);

/// The bytes of a payload in each plane of a block.
inline constexpr std::int64_t half_payload = sizeof(std::uint32_t);

inline void split_payload(Payload payload, std::uint8_t* low, std::uint8_t* high) {
  const auto low_half = static_cast<std::uint32_t>(payload);
  const auto high_half = static_cast<std::uint32_t>(payload >> 32U);
  std::memcpy(low, &low_half, half_payload);
  std::memcpy(high, &high_half, half_payload);
}

inline Payload join_payload(const std::uint8_t* low, const std::uint8_t* high) {
  std::uint32_t low_half = 0;
  std::uint32_t high_half = 0;
  std::memcpy(&low_half, low, half_payload);
  std::memcpy(&high_half, high, half_payload);
  return low_half | Payload{high_half} << 32U;
}

}  // namespace tandemcap
