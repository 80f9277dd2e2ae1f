#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include "coding/packet_block.hpp"

// What decoding takes beside the transforms, for one pattern of erasures or for one a column.
namespace tandemcap {

inline std::int64_t power_of_two_from(std::int64_t count) {
  return static_cast<std::int64_t>(std::bit_ceil(static_cast<std::uint64_t>(count)));
}

/// The table has a row for each point, and `columns` patterns side by side: 1 at an erasure, and
/// else 0. Both sizes are powers of two. Each cell becomes the logarithm of the product of x + e
/// over the erased e other than its own x: the locator L(x) at a survivor, and L'(x) at an erasure.
void find_locators(std::span<std::uint16_t> table, std::int64_t columns);

/// Turns the values at the first `count` points into as many coefficients, and drops the rest of
/// the block. It must have room up to the next power of two.
void values_to_coefficients(PacketBlock& block, std::int64_t count);

}  // namespace tandemcap
