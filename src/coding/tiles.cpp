#include "coding/tiles.hpp"

#include <algorithm>

#include "tandemcap/core/modulo.hpp"

namespace tandemcap {
namespace {

/// A tile's rows lie too far apart for the processor to foresee them.
void prefetch(std::span<const Payload> table, std::int64_t columns, std::int64_t row,
              Extent extent) {
  constexpr std::int64_t rows_ahead = 6;
  constexpr std::int64_t per_line = 64 / sizeof(Payload);
  const std::int64_t first = (row + rows_ahead) * columns + extent.first;
  if (first + extent.count >= std::ssize(table)) return;
  for (std::int64_t i = 0; i < extent.count; i += per_line) __builtin_prefetch(&table[first + i]);
  __builtin_prefetch(&table[first + extent.count - 1]);
}

}  // namespace

std::int64_t total_of(std::span<const Extent> extents) {
  std::int64_t count = 0;
  for (const Extent& extent : extents) count += extent.count;
  return count;
}

int Tile::packet_bytes() const {
  const std::int64_t count = total_of(columns);
  const std::int64_t unit = count > 8 ? 16 : 4;
  return static_cast<int>(ceil_div(count, unit) * unit * sizeof(Payload));
}

/// A wide tile spreads the cost of each twiddle's tables; a narrow one stays in the cache.
std::vector<Tile> tiles_of(std::span<const Extent> columns, std::int64_t rows) {
  const std::int64_t width = rows <= 512 ? 128 : rows <= 2048 ? 64 : 32;
  std::vector<Tile> tiles;
  std::int64_t room = 0;
  for (Extent rest : columns) {
    while (rest.count > 0) {
      if (room == 0) {
        tiles.emplace_back();
        room = width;
      }
      const std::int64_t taken = std::min(room, rest.count);
      tiles.back().columns.push_back({rest.first, taken});
      rest = {rest.first + taken, rest.count - taken};
      room -= taken;
    }
  }
  return tiles;
}

PacketBlock load_tile(std::span<const Payload> table, std::int64_t columns, const Tile& tile) {
  PacketBlock block =
      PacketBlock::unfilled(ceil_div(std::ssize(table), columns), tile.packet_bytes());
  const bool full = total_of(tile.columns) * half_payload == block.width();
  const std::int64_t full_rows = full ? std::ssize(table) / columns : 0;
  block.clear(full_rows, block.count() - full_rows);
  for (std::int64_t row = 0; row < block.count(); ++row) {
    std::uint8_t* low = block.bytes(0, row);
    std::uint8_t* high = block.bytes(1, row);
    for (const Extent& extent : tile.columns) {
      prefetch(table, columns, row, extent);
      const std::int64_t first = row * columns + extent.first;
      const std::int64_t end = std::min(first + extent.count, std::ssize(table));
      for (std::int64_t i = first; i < end; ++i, low += half_payload, high += half_payload) {
        split_payload(table[i], low, high);
      }
    }
  }
  return block;
}

void store_tile(const PacketBlock& block, std::span<Payload> table, std::int64_t columns,
                const Tile& tile) {
  for (std::int64_t row = 0; row < block.count(); ++row) {
    const std::uint8_t* low = block.bytes(0, row);
    const std::uint8_t* high = block.bytes(1, row);
    for (const Extent& extent : tile.columns) {
      prefetch(table, columns, row, extent);
      for (Payload& payload : table.subspan(row * columns + extent.first, extent.count)) {
        payload = join_payload(low, high);
        low += half_payload;
        high += half_payload;
      }
    }
  }
}

}  // namespace tandemcap
