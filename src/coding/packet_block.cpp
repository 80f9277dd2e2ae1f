#include "coding/packet_block.hpp"

#include <algorithm>
#include <new>
#include <stdexcept>

#include "coding/transform.hpp"
#include "tandemcap/core/modulo.hpp"

namespace tandemcap {
namespace {

constexpr std::int64_t cache_line = 64;

}  // namespace

void PacketBlock::Release::operator()(std::uint8_t* storage) const {
  ::operator delete(storage - storage[-1]);
}

PacketBlock PacketBlock::unfilled(std::int64_t count, int packet_bytes) {
  if (packet_bytes <= 0 || packet_bytes % least_bytes != 0) {
    throw std::invalid_argument("a packet's length must be a positive multiple of 32 bytes");
  }
  PacketBlock block;
  block.count_ = count;
  block.width_ = packet_bytes / planes;
  if (count == 0) return block;
  // The odd line keeps the two planes of a power-of-two block out of the same cache sets.
  block.plane_stride_ = (ceil_div(count * block.width_, cache_line) | 1) * cache_line;
  // Aligned by hand, with the distance kept in the byte before: glibc's aligned allocation is
  // several times slower, and most blocks are tiny.
  auto* raw = static_cast<std::uint8_t*>(::operator new(planes* block.plane_stride_ + cache_line));
  const auto distance = cache_line - reinterpret_cast<std::uintptr_t>(raw) % cache_line;
  raw[distance - 1] = static_cast<std::uint8_t>(distance);
  block.storage_.reset(raw + distance);
  return block;
}

PacketBlock::PacketBlock(std::int64_t count, int packet_bytes)
    : PacketBlock(unfilled(count, packet_bytes)) {
  clear(0, count);
}

field::Element PacketBlock::element(std::int64_t packet, int position) const {
  return static_cast<field::Element>(bytes(0, packet)[position] | bytes(1, packet)[position] << 8U);
}

void PacketBlock::set_element(std::int64_t packet, int position, field::Element value) {
  bytes(0, packet)[position] = static_cast<std::uint8_t>(value);
  bytes(1, packet)[position] = static_cast<std::uint8_t>(value >> 8U);
}

void PacketBlock::copy(std::int64_t to, const PacketBlock& source, std::int64_t from,
                       std::int64_t count) {
  for (int plane = 0; plane < planes && count > 0; ++plane) {
    std::memcpy(bytes(plane, to), source.bytes(plane, from), count * width_);
  }
}

void PacketBlock::add(std::int64_t to, const PacketBlock& source, std::int64_t from,
                      std::int64_t count) {
  for (int plane = 0; plane < planes && count > 0; ++plane) {
    add_bytes(bytes(plane, to), source.bytes(plane, from), count * width_);
  }
}

void PacketBlock::clear(std::int64_t to, std::int64_t count) {
  for (int plane = 0; plane < planes && count > 0; ++plane) {
    std::memset(bytes(plane, to), 0, count * width_);
  }
}

PacketBlock PacketBlock::slice(std::int64_t from, std::int64_t count) const {
  PacketBlock part = unfilled(count, packet_bytes());
  part.copy(0, *this, from, count);
  return part;
}

bool PacketBlock::operator==(const PacketBlock& other) const {
  const auto same_plane = [&](int plane) {
    return std::equal(bytes(plane, 0), bytes(plane, count_), other.bytes(plane, 0));
  };
  return count_ == other.count_ && width_ == other.width_ && same_plane(0) && same_plane(1);
}

}  // namespace tandemcap
