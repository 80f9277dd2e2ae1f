#pragma once

#include <cstdint>

#include "core/distributions.hpp"
#include "tandemcap/region/scheme.hpp"

namespace tandemcap {

/// The successes of one link, observed at the end of equal batches of slots.
class SuccessCount {
 public:
  static constexpr std::int64_t batch_slots = 1024;

  void end_batch(std::int64_t total_so_far);

  [[nodiscard]] double rate() const;
  /// The score bound on the rate, `z` standard errors above it, or below if `z` is negative.
  /// In slots, trials are independent, which makes this Wilson's bound. In continuous time a node's
  /// packets share quiet spells and succeed together, so the variance comes from the batches.
  [[nodiscard]] double bound(Timing timing, double z) const;
  /// False if the count is so far from what this rate gives, either way, that chance explains it
  /// less than once in 10^12. That is proved, and rests on no approximation.
  [[nodiscard]] bool agrees_with(Timing timing, double true_rate) const;

 private:
  double batches_ = 0;
  double total_ = 0;
  double squares_ = 0;
};

}  // namespace tandemcap
