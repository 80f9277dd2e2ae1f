#pragma once

#include <span>
#include <string_view>

#include "coding/packet_block.hpp"
#include "core/payload.hpp"
#include "tandemcap/core/extent.hpp"

// The additive FFT of Lin, Chung and Han, and the other loops over packets, each compiled for
// several instruction sets and chosen at run time. Sizes are powers of two.
namespace tandemcap {

/// Packet `to` of one block becomes `factor` times packet `from` of another, or of the same.
struct ScaledCopy {
  std::int32_t to = 0;
  std::int32_t from = 0;
  field::Element factor = 0;
};

/// Turns the first `size` coefficients into the values at the points `first`, `first` + 1, ...,
/// where `first` is a multiple of `size`. Values from the point `end` on may be left unfinished.
/// The two blocks may be the same.
void evaluate_at(const PacketBlock& coefficients, PacketBlock& values, std::int64_t first,
                 std::int64_t size, std::int64_t end);

/// The reverse, at `size` points from `first` on. Values from the point `end` on must be zero.
void interpolate_in_place(PacketBlock& block, std::int64_t first, std::int64_t size,
                          std::int64_t end);

/// To each of the packets, adds `factor` times the one that lies `distance` further on.
void add_later_packets(PacketBlock& block, Extent packets, std::int64_t distance,
                       field::Element factor);

/// Replaces the first `wanted` of `size` coefficients with those of the formal derivative.
void differentiate_in_place(PacketBlock& block, std::int64_t size, std::int64_t wanted);

void copy_scaled(PacketBlock& target, const PacketBlock& source,
                 std::span<const ScaledCopy> copies);

/// A matrix over GF(2^8), row by row, times a column of payloads. The products go to every
/// `stride`-th place of `outputs`.
void multiply_in_subfield(std::span<const std::uint8_t> matrix, std::span<const Payload> inputs,
                          std::span<Payload> outputs, std::int64_t stride);

/// The count is a multiple of 16.
void add_bytes(std::uint8_t* target, const std::uint8_t* source, std::int64_t count);

/// Modulo the order of the field, down each column of a table. Both its sizes are powers of two.
void walsh_hadamard(std::span<std::uint16_t> table, std::int64_t columns);

std::string_view transform_target();

}  // namespace tandemcap
