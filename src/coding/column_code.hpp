#pragma once

#include <cstdint>
#include <span>

#include "core/payload.hpp"

/// The code of reed_solomon.hpp on tables as in interleaved_code.hpp, where every column has its
/// own erasures, and in systematic form.
///
/// The systematic form takes a message of K packets as the values at the first K points, and sends
/// only the values at the points after those. A neighbour that knows any J packets of the message,
/// as it does those that came from itself, decodes from any K - J that it hears. So one codeword
/// serves any number of neighbours.
namespace tandemcap {

/// What a message is of its polynomial.
enum class MessageForm { coefficients, values };

/// Fills `frame` with the rows that follow the message's. Together they have at most `field::size`.
void encode_parity(std::span<const Payload> message, std::int64_t columns,
                   std::span<Payload> frame);

/// `table` has a row for each point, and at least `rows`; `present` marks the cells that hold their
/// value, and no other is read. Turns its first `rows` into the message. That is right in each
/// column which has at least so many cells present.
void decode_columns(std::span<Payload> table, std::span<const std::uint8_t> present,
                    std::int64_t columns, std::int64_t rows, MessageForm form);

}  // namespace tandemcap
