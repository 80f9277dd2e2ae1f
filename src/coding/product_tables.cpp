#include "coding/product_tables.hpp"

#include "coding/field.hpp"

namespace tandemcap {
namespace {

NibbleProducts products_with(std::size_t constant) {
  NibbleProducts products{};
  for (std::size_t nibble = 0; nibble < 4; ++nibble) {
    for (std::size_t value = 0; value < 16; ++value) {
      const field::Element product =
          field::multiply(static_cast<field::Element>(constant),
                          static_cast<field::Element>(value << (4 * nibble)));
      products.rows[2 * nibble][value] = static_cast<std::uint8_t>(product);
      products.rows[2 * nibble + 1][value] = static_cast<std::uint8_t>(product >> 8U);
    }
  }
  return products;
}

}  // namespace

const ProductTables& product_tables() {
  static const ProductTables tables = [] {
    ProductTables built{};
    for (std::size_t byte = 0; byte < 256; ++byte) {
      built.by_low_byte[byte] = products_with(byte);
      built.by_high_byte[byte] = products_with(byte << 8U);
    }
    return built;
  }();
  return tables;
}

}  // namespace tandemcap
