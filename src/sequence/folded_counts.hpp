#pragma once

#include <span>
#include <vector>

#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

/// Counts by slot, added up modulo a sequence's cycle, so that their correlation with any shift of
/// that sequence costs one subtraction a burst.
class FoldedCounts {
 public:
  explicit FoldedCounts(const Sequence& sequence)
      : cycle_(sequence.cycle()), bursts_(sequence.bursts(cycle_)), sums_(2 * cycle_ + 1) {}

  /// Takes `count_at(slot)` for every slot below `slots`, a multiple of the cycle.
  template <class Count>
  void fold(std::int64_t slots, const Count& count_at) {
    std::fill(sums_.begin(), sums_.end(), 0);
    for (std::int64_t base = 0; base < slots; base += cycle_) {
      for (std::int64_t phase = 0; phase < cycle_; ++phase)
        sums_[phase + 1] += count_at(base + phase);
    }
    for (std::int64_t phase = 1; phase <= cycle_; ++phase) sums_[phase] += sums_[phase - 1];
    // A second lap, so that a shifted burst never wraps.
    for (std::int64_t phase = 1; phase <= cycle_; ++phase) {
      sums_[cycle_ + phase] = total() + sums_[phase];
    }
  }

  [[nodiscard]] std::int64_t total() const { return sums_[cycle_]; }
  /// The counts that fall on the sequence's ones at this shift, which is within the cycle.
  [[nodiscard]] std::int64_t covered(std::int64_t shift) const {
    std::int64_t sum = 0;
    for (const Burst& burst : bursts_) {
      sum += sums_[shift + burst.start + burst.length] - sums_[shift + burst.start];
    }
    return sum;
  }

 private:
  std::int64_t cycle_;
  std::vector<Burst> bursts_;
  std::vector<std::int64_t> sums_;
};

}  // namespace tandemcap
