#pragma once

#include <cstdint>

#include "core/random.hpp"

namespace tandemcap {

/// A biased coin that is tossed 64 times at once, one toss to a bit.
///
/// Each toss compares a uniform number with the chance, from the leading binary digit down. One
/// random word gives all 64 their next digit and settles half of them, so about eight words do.
class Coin {
 public:
  Coin(double chance, Random random)
      : digits_(chance < 1 ? static_cast<std::uint64_t>(chance * 0x1p64) : 0),
        certain_(chance >= 1),
        random_(random) {}

  /// The bits of `asked` that come up heads. No toss, now or later, depends on which are asked.
  std::uint64_t toss(std::uint64_t asked = ~std::uint64_t{0}) {
    if (certain_) return asked;
    Random random = random_;
    random_ = random_.skipping(64);
    std::uint64_t heads = 0;
    std::uint64_t open = asked;
    for (std::uint64_t digits = digits_; open != 0 && digits != 0;) {
      // A wrong guess at the loop's end costs the processor more than a few needless digits.
      for (int step = 0; step < 8; ++step, digits <<= 1U) {
        const std::uint64_t differs = open & random.next();
        heads |= differs & (0 - (digits >> 63U));
        open ^= differs;
      }
    }
    return heads;
  }

 private:
  std::uint64_t digits_;
  bool certain_;
  Random random_;
};

}  // namespace tandemcap
