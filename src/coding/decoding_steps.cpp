#include "coding/decoding_steps.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <vector>

#include "coding/transform.hpp"

namespace tandemcap {
namespace {

/// Not fully reduced: the order itself may stand for 0.
std::uint16_t product_modulo_order(std::uint32_t first, std::uint32_t second) {
  const std::uint32_t product = first * second;
  const std::uint32_t folded = (product & field::order) + (product >> 16U);
  return static_cast<std::uint16_t>(folded + (folded >> 16U));
}

/// The Walsh-Hadamard transform of the logarithms of so many points, over their number.
const std::vector<std::uint16_t>& logarithm_spectrum(std::int64_t size) {
  struct Entry {
    std::once_flag made;
    std::vector<std::uint16_t> values;
  };
  static std::array<Entry, 17> by_layers;
  Entry& entry = by_layers.at(std::countr_zero(static_cast<std::uint64_t>(size)));
  std::call_once(entry.made, [&] {
    // 2^16 is 1 modulo the order.
    const auto inverse_size = static_cast<std::uint32_t>(field::size / size % field::order);
    entry.values.resize(size);
    for (std::int64_t x = 1; x < size; ++x) {
      entry.values[x] =
          product_modulo_order(field::logarithm(static_cast<field::Element>(x)), inverse_size);
    }
    walsh_hadamard(entry.values, 1);
  });
  return entry.values;
}

/// A truncated inverse transform: the first `values` packets of the part are values, and the rest
/// are already coefficients. The halves f0 and f1 become a = f0 + t f1 and b = a + f1 on the two
/// halves of the points. Any two of these give the others, so each half takes the same form.
void complete_coefficients(PacketBlock& block, Extent part, std::int64_t values) {
  if (values == part.count) return interpolate_in_place(block, part.first, part.count, part.end());
  const std::int64_t half = part.count / 2;
  const std::int64_t second = part.first + half;
  const auto add_twiddled = [&](std::int64_t from) {
    const auto twiddle = static_cast<field::Element>(part.first / half);
    if (twiddle != 0) add_later_packets(block, {part.first + from, half - from}, half, twiddle);
  };
  if (values < half) add_twiddled(values);
  complete_coefficients(block, {part.first, half}, std::min(values, half));
  if (values > half) {
    const std::int64_t rest = values - half;
    block.add(second + rest, block, part.first + rest, half - rest);
    complete_coefficients(block, {second, half}, rest);
    block.add(second, block, part.first, half);
  }
  add_twiddled(0);
}

}  // namespace

// Since x + e is x XOR e, the sum of logarithms is a convolution under this transform.
void find_locators(std::span<std::uint16_t> table, std::int64_t columns) {
  walsh_hadamard(table, columns);
  std::uint16_t* cell = table.data();
  for (const std::uint16_t factor : logarithm_spectrum(std::ssize(table) / columns)) {
    for (std::int64_t i = 0; i < columns; ++i) cell[i] = product_modulo_order(cell[i], factor);
    cell += columns;
  }
  walsh_hadamard(table, columns);
}

void values_to_coefficients(PacketBlock& block, std::int64_t count) {
  const std::int64_t size = power_of_two_from(count);
  block.clear(count, size - count);
  complete_coefficients(block, {0, size}, count);
  block.truncate(count);
}

}  // namespace tandemcap
