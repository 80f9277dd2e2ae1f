#pragma once

#include <optional>
#include <span>
#include <vector>

#include "coding/reed_solomon.hpp"
#include "core/payload.hpp"
#include "tandemcap/core/extent.hpp"

/// The code of reed_solomon.hpp on many codewords at once. A block of payloads is read as a table,
/// row by row, in which every column is a codeword or its message; a last row that is not full is
/// padded with zeros. Side by side, short packets fill the vectors that long ones would.
///
/// Element i of a payload has its byte i as the low byte, and its byte i + 4 as the high one.
namespace tandemcap {

class InterleavedEncoder {
 public:
  /// For messages of that many payloads, and codewords of `length` rows.
  InterleavedEncoder(std::int64_t message_size, std::int64_t columns, std::int64_t length);

  void encode(std::span<const Payload> message, std::span<Payload> frame) const;

 private:
  std::int64_t columns_;
  std::int64_t length_;
  /// The generator matrix, if it is small enough to beat the transform.
  std::vector<std::uint8_t> matrix_;
};

/// Decodes those columns of a table that have one pattern of erasures.
class InterleavedDecoder {
 public:
  struct Shape {
    /// Of the whole table.
    std::int64_t columns = 1;
    /// The ones to decode.
    std::vector<Extent> chosen;
    /// The payloads of the message after the rows that are decoded, which the receiver knows.
    std::int64_t known_size = 0;
  };

  /// `received` lists the rows that survive, in rising order: one for each row to decode.
  InterleavedDecoder(std::span<const std::int32_t> received, Shape shape);

  /// Turns the survivors, in the order of `received`, into the first rows of the message.
  void decode(std::span<Payload> table, std::span<const Payload> known) const;

 private:
  void decode_by_transform(std::span<Payload> table, std::span<const Payload> known,
                           const Shape& shape) const;

  ErasureDecoder decoder_;
  Shape shape_;
  /// From the survivors and then the known rows to the message, if it is small.
  std::vector<std::uint8_t> matrix_;
};

}  // namespace tandemcap
