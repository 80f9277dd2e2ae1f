#pragma once

#include <array>
#include <cstdint>

namespace tandemcap {

/// Multiplication by a constant is linear, so it is the XOR of one lookup for each nibble of the
/// other factor: the form that byte-shuffle instructions take.
struct NibbleProducts {
  /// Row 2 n + p: plane p of the products with each value of nibble n.
  alignas(64) std::array<std::array<std::uint8_t, 16>, 8> rows;
};

/// It is linear in the constant too, so 512 tables serve all 65,536 and stay in the cache.
struct ProductTables {
  std::array<NibbleProducts, 256> by_low_byte;
  std::array<NibbleProducts, 256> by_high_byte;
};

const ProductTables& product_tables();

}  // namespace tandemcap
