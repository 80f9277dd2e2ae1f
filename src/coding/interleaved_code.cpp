#include "coding/interleaved_code.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "coding/nested_code.hpp"
#include "coding/tiles.hpp"
#include "coding/transform.hpp"
#include "tandemcap/core/modulo.hpp"

namespace tandemcap {
namespace {

/// Up to this many rows, every coefficient lies in the subfield GF(2^8), and a product with a few
/// columns costs less than setting the transform up.
constexpr std::int64_t most_matrix_rows = 64;
constexpr std::int64_t most_matrix_columns = 4;

void encode_by_transform(std::span<const Payload> message, std::int64_t columns,
                         std::span<Payload> frame) {
  const std::int64_t length = std::ssize(frame) / columns;
  for (const Tile& tile : tiles_of(std::array{Extent{0, columns}}, length)) {
    store_tile(encode(load_tile(message, columns, tile), length), frame, columns, tile);
  }
}

/// A linear map turns this into its own matrix.
std::vector<Payload> identity(std::int64_t size) {
  std::vector<Payload> table(size * size);
  for (std::int64_t i = 0; i < size; ++i) table[i * size + i] = 1;
  return table;
}

/// A column of up to two tables, one above the other.
class Column {
 public:
  void append(std::span<const Payload> table, std::int64_t column, std::int64_t columns) {
    for (std::int64_t at = column; at - column < std::ssize(table); at += columns) {
      values_[size_++] = at < std::ssize(table) ? table[at] : 0;
    }
  }
  [[nodiscard]] std::span<const Payload> values() const { return {values_.data(), size_}; }

 private:
  std::array<Payload, most_matrix_rows> values_;
  std::size_t size_ = 0;
};

}  // namespace

InterleavedEncoder::InterleavedEncoder(std::int64_t message_size, std::int64_t columns,
                                       std::int64_t length)
    : columns_(columns), length_(length) {
  const std::int64_t rows = ceil_div(message_size, columns);
  if (rows == 0 || std::max(rows, length) > most_matrix_rows || columns > most_matrix_columns)
    return;
  std::vector<Payload> generator(length * rows);
  encode_by_transform(identity(rows), rows, generator);
  matrix_.assign(generator.begin(), generator.end());
}

void InterleavedEncoder::encode(std::span<const Payload> message, std::span<Payload> frame) const {
  if (length_ == 0) return;
  if (matrix_.empty()) return encode_by_transform(message, columns_, frame);
  for (std::int64_t column = 0; column < columns_; ++column) {
    Column inputs;
    inputs.append(message, column, columns_);
    multiply_in_subfield(matrix_, inputs.values(), frame.subspan(column), columns_);
  }
}

InterleavedDecoder::InterleavedDecoder(std::span<const std::int32_t> received, Shape shape)
    : decoder_(ErasureDecoder::create(received, std::ssize(received)).value()),
      shape_(std::move(shape)) {
  const std::int64_t rows = std::ssize(received);
  const std::int64_t inputs = rows + ceil_div(shape_.known_size, shape_.columns);
  if (std::max<std::int64_t>(inputs, received.back() + 1) > most_matrix_rows ||
      total_of(shape_.chosen) > most_matrix_columns) {
    return;
  }
  std::vector<Payload> table = identity(inputs);
  const std::span survivors = std::span(table).first(rows * inputs);
  decode_by_transform(survivors, std::span(table).subspan(rows * inputs), {inputs, {{0, inputs}}});
  matrix_.assign(survivors.begin(), survivors.end());
}

void InterleavedDecoder::decode(std::span<Payload> table, std::span<const Payload> known) const {
  if (matrix_.empty()) return decode_by_transform(table, known, shape_);
  for (const Extent& extent : shape_.chosen) {
    for (std::int64_t column = extent.first; column < extent.end(); ++column) {
      Column inputs;
      inputs.append(table, column, shape_.columns);
      inputs.append(known, column, shape_.columns);
      multiply_in_subfield(matrix_, inputs.values(), table.subspan(column), shape_.columns);
    }
  }
}

void InterleavedDecoder::decode_by_transform(std::span<Payload> table,
                                             std::span<const Payload> known,
                                             const Shape& shape) const {
  for (const Tile& tile : tiles_of(shape.chosen, decoder_.positions().back() + 1)) {
    // To the nested code the decoded rows are the sender's own packets, and the rest is known.
    store_tile(decode_nested(decoder_, load_tile(table, shape.columns, tile),
                             decoder_.message_packets(), load_tile(known, shape.columns, tile)),
               table, shape.columns, tile);
  }
}

}  // namespace tandemcap
