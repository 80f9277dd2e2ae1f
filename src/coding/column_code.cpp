#include "coding/column_code.hpp"

#include <array>
#include <vector>

#include "coding/decoding_steps.hpp"
#include "coding/reed_solomon.hpp"
#include "coding/tiles.hpp"
#include "coding/transform.hpp"

namespace tandemcap {
namespace {

/// Multiplies the four elements of a payload by one that is given by its logarithm.
class PayloadScaler {
 public:
  [[nodiscard]] Payload times(Payload payload, std::uint32_t logarithm) const {
    Payload product = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) {
      const Payload element = (payload >> shift & 0xFFU) | (payload >> (shift + 24) & 0xFF00U);
      const std::uint32_t sum = logarithms_[element] + logarithm;
      const Payload scaled = element == 0 ? 0 : powers_[(sum + (sum >> 16U)) & field::order];
      product |= ((scaled & 0xFFU) | (scaled & 0xFF00U) << 24U) << shift;
    }
    return product;
  }

 private:
  const field::Element* logarithms_ = field::logarithms().data();
  const field::Element* powers_ = field::powers().data();
};

/// Some columns of a table, side by side.
struct Strip {
  std::span<const Payload> table;
  std::span<const std::uint8_t> present;
  std::int64_t columns = 1;
  Extent part;

  [[nodiscard]] std::int64_t cell(std::int64_t row, std::int64_t column) const {
    return row * columns + part.first + column;
  }
};

/// As ErasureDecoder::decode does. The transforms are the same whatever is erased, so they run
/// across all the columns; only the products with the locators are taken cell by cell.
PacketBlock first_values(const Strip& strip, std::int64_t rows, int packet_bytes) {
  const std::int64_t known_rows = std::ssize(strip.table) / strip.columns;
  const std::int64_t size = power_of_two_from(known_rows);
  const std::int64_t count = strip.part.count;
  const std::int64_t width = power_of_two_from(count);
  std::vector<std::uint16_t> locators(size * width, 1);
  for (std::int64_t row = 0; row < known_rows; ++row) {
    const std::uint8_t* present = &strip.present[strip.cell(row, 0)];
    for (std::int64_t i = 0; i < count; ++i) locators[row * width + i] = present[i] == 0 ? 1 : 0;
  }
  find_locators(locators, width);

  const PayloadScaler scaler;
  PacketBlock work(size, packet_bytes);
  const auto for_each_cell = [&](std::int64_t row_count, const auto& act) {
    for (std::int64_t row = 0; row < row_count; ++row) {
      const Payload* values = &strip.table[strip.cell(row, 0)];
      const std::uint8_t* present = &strip.present[strip.cell(row, 0)];
      const std::uint16_t* locator = &locators[row * width];
      std::uint8_t* low = work.bytes(0, row);
      std::uint8_t* high = work.bytes(1, row);
      for (std::int64_t i = 0; i < count; ++i, low += half_payload, high += half_payload)
        act(present[i] != 0 ? &values[i] : nullptr, locator[i], low, high);
    }
  };
  for_each_cell(known_rows, [&](const Payload* value, std::uint32_t locator, auto low, auto high) {
    if (value != nullptr) split_payload(scaler.times(*value, locator), low, high);
  });
  interpolate_in_place(work, 0, size, known_rows);
  differentiate_in_place(work, size, power_of_two_from(rows));
  evaluate_at(work, work, 0, power_of_two_from(rows), rows);
  for_each_cell(rows, [&](const Payload* value, std::uint32_t locator, auto low, auto high) {
    split_payload(
        value != nullptr ? *value : scaler.times(join_payload(low, high), field::order - locator),
        low, high);
  });
  return work;
}

}  // namespace

void encode_parity(std::span<const Payload> message, std::int64_t columns,
                   std::span<Payload> frame) {
  const std::int64_t rows = std::ssize(message) / columns;
  const std::int64_t parity = std::ssize(frame) / columns;
  if (parity == 0) return;
  for (const Tile& tile : tiles_of(std::array{Extent{0, columns}}, rows + parity)) {
    PacketBlock block = PacketBlock::unfilled(power_of_two_from(rows), tile.packet_bytes());
    block.copy(0, load_tile(message, columns, tile), 0, rows);
    values_to_coefficients(block, rows);
    store_tile(encode(block, rows + parity).slice(rows, parity), frame, columns, tile);
  }
}

void decode_columns(std::span<Payload> table, std::span<const std::uint8_t> present,
                    std::int64_t columns, std::int64_t rows, MessageForm form) {
  for (const Tile& tile : tiles_of(std::array{Extent{0, columns}}, std::ssize(table) / columns)) {
    PacketBlock block =
        first_values({table, present, columns, tile.columns.front()}, rows, tile.packet_bytes());
    if (form == MessageForm::coefficients) values_to_coefficients(block, rows);
    block.truncate(rows);
    store_tile(block, table, columns, tile);
  }
}

}  // namespace tandemcap
