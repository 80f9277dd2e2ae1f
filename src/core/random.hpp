#pragma once

#include <cstdint>

namespace tandemcap {

/// SplitMix64 (Steele, Lea and Flood), addressed by seed and stream. Unlike the distributions of
/// <random>, its output is the same on every platform, and a stream costs nothing to open.
class Random {
 public:
  explicit constexpr Random(std::uint64_t seed) : state_(mix(seed + increment)) {}

  /// An independent generator, fixed by this one's state and the label.
  [[nodiscard]] constexpr Random stream(std::uint64_t label) const {
    return Random(state_ ^ mix(label + increment));
  }
  constexpr std::uint64_t next() { return mix(state_ += increment); }
  /// This generator, `count` values on.
  [[nodiscard]] constexpr Random skipping(std::uint64_t count) const {
    Random later = *this;
    later.state_ += count * increment;
    return later;
  }
  [[nodiscard]] constexpr std::uint64_t at(std::uint64_t index) const {
    return skipping(index).next();
  }
  /// In [0, bound). The bias, bound / 2^64, is far below anything measured here.
  constexpr std::int64_t below(std::int64_t bound) {
    return static_cast<std::int64_t>(next() % static_cast<std::uint64_t>(bound));
  }
  /// In [0, 1).
  constexpr double uniform() {
    return static_cast<double>(static_cast<std::int64_t>(next() >> 11U)) * 0x1p-53;
  }

 private:
  static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15;

  static constexpr std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace tandemcap
