#pragma once

#include <cstdint>
#include <cstring>
#include <memory>

#include "coding/field.hpp"

namespace tandemcap {

/// Packets of equal length, each a row of field elements. The elements' low bytes lie in one plane
/// and their high bytes in another, so that vector instructions run across many short packets.
class PacketBlock {
 public:
  /// Packet lengths are multiples of this.
  static constexpr int least_bytes = 32;
  static constexpr int planes = 2;

  PacketBlock() = default;
  /// All zero.
  explicit PacketBlock(std::int64_t count, int packet_bytes = least_bytes);
  /// For a caller that will write every packet.
  static PacketBlock unfilled(std::int64_t count, int packet_bytes = least_bytes);

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] int packet_bytes() const { return planes * width_; }
  /// The elements in a packet, and so its bytes in each plane.
  [[nodiscard]] int width() const { return width_; }

  /// Plane 0 holds the low bytes. Later packets follow directly.
  std::uint8_t* bytes(int plane, std::int64_t packet) {
    return storage_.get() + plane * plane_stride_ + packet * width_;
  }
  [[nodiscard]] const std::uint8_t* bytes(int plane, std::int64_t packet) const {
    return storage_.get() + plane * plane_stride_ + packet * width_;
  }
  [[nodiscard]] field::Element element(std::int64_t packet, int position) const;
  void set_element(std::int64_t packet, int position, field::Element value);

  /// These three work on `count` packets, from `from` on in the source and `to` on in this block.
  void copy(std::int64_t to, const PacketBlock& source, std::int64_t from, std::int64_t count);
  void add(std::int64_t to, const PacketBlock& source, std::int64_t from, std::int64_t count);
  void clear(std::int64_t to, std::int64_t count);

  /// `copy` of one packet, without a call for the shortest packets.
  void copy_packet(std::int64_t to, const PacketBlock& source, std::int64_t from) {
    if (packet_bytes() != least_bytes) return copy(to, source, from, 1);
    std::memcpy(bytes(0, to), source.bytes(0, from), least_bytes / planes);
    std::memcpy(bytes(1, to), source.bytes(1, from), least_bytes / planes);
  }

  /// Drops the packets from `count` on.
  void truncate(std::int64_t count) { count_ = count; }
  [[nodiscard]] PacketBlock slice(std::int64_t from, std::int64_t count) const;

  bool operator==(const PacketBlock& other) const;

 private:
  struct Release {
    void operator()(std::uint8_t* storage) const;
  };

  std::int64_t count_ = 0;
  int width_ = least_bytes / planes;
  std::int64_t plane_stride_ = 0;
  std::unique_ptr<std::uint8_t, Release> storage_;
};

}  // namespace tandemcap
