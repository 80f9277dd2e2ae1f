#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace tandemcap {

/// The bytes of a simulated packet. Eight are enough: wrong ones pass for right once in 2^64.
using Payload = std::uint64_t;

/// A fixed way to copy packets from one block to another.
class Shuffle {
 public:
  struct Move {
    std::int32_t from = 0;
    std::int32_t to = 0;
    std::int32_t count = 0;
  };

  void add(std::int64_t from, std::int64_t to, std::int64_t count) {
    packets_ += count;
    if (!moves_.empty()) {
      Move& last = moves_.back();
      if (last.from + last.count == from && last.to + last.count == to) {
        last.count += static_cast<std::int32_t>(count);
        return;
      }
    }
    moves_.push_back({static_cast<std::int32_t>(from), static_cast<std::int32_t>(to),
                      static_cast<std::int32_t>(count)});
  }

  void apply(std::span<const Payload> source, std::span<Payload> target) const {
    for (const Move& move : moves_) {
      if (move.count == 1) {
        target[move.to] = source[move.from];
      } else {
        std::ranges::copy(source.subspan(move.from, move.count),
                          target.subspan(move.to, move.count).begin());
      }
    }
  }

  [[nodiscard]] std::span<const Move> moves() const { return moves_; }
  [[nodiscard]] std::int64_t packets() const { return packets_; }

 private:
  std::vector<Move> moves_;
  std::int64_t packets_ = 0;
};

/// XORs `source` into the start of `target`.
inline void add_packets(std::span<Payload> target, std::span<const Payload> source) {
  for (std::size_t i = 0; i < source.size(); ++i) target[i] ^= source[i];
}

}  // namespace tandemcap
