#include "simulation/measure/confidence.hpp"

#include <algorithm>
#include <cmath>

namespace tandemcap {

void SuccessCount::end_batch(std::int64_t total_so_far) {
  const double in_batch = static_cast<double>(total_so_far) - total_;
  batches_ += 1;
  total_ += in_batch;
  squares_ += in_batch * in_batch;
}

double SuccessCount::rate() const { return total_ / (batches_ * batch_slots); }

double SuccessCount::bound(Timing timing, double z) const {
  const double slots = batches_ * batch_slots;
  if (timing == Timing::slotted) {
    // Exactly, since a rounding below 1 would refute a link that never fails.
    if (z > 0 && total_ == slots) return 1;
    const double spread = std::sqrt(total_ * (1 - rate()) + z * z / 4);
    return std::clamp((total_ + z * z / 2 + z * spread) / (slots + z * z), 0.0, 1.0);
  }
  // Variance over mean: 1 for a Poisson count, and more for one that comes in clumps.
  double dispersion = 1;
  if (total_ > 0) {
    dispersion = std::max(1.0, (batches_ * squares_ / total_ - total_) / (batches_ - 1));
  }
  const double scaled = z * std::sqrt(dispersion);
  const double spread = std::sqrt(total_ + scaled * scaled / 4);
  return std::max(0.0, (total_ + scaled * scaled / 2 + scaled * spread) / slots);
}

// Chernoff's bound for a count of mean m: if log E exp(t (count - m)) <= c m t^2 for |t| <= 1 / b,
// it strays by 2 sqrt(c m L) + b L with a chance below exp(-L) on each side.
//
// In slots the count is binomial, and c = 0.6 with b = 2. In continuous time, the successes that
// start in one slot are, given the other nodes, Poisson with a mean of at most 1. Slots three apart
// are independent, and Hoelder's inequality over the three classes gives c = 5 with b = 6.
bool SuccessCount::agrees_with(Timing timing, double true_rate) const {
  constexpr double log_odds = 29;
  const double c = timing == Timing::slotted ? 0.6 : 5;
  const double b = timing == Timing::slotted ? 2 : 6;
  const double mean = true_rate * batches_ * batch_slots;
  return std::abs(total_ - mean) <= 2 * std::sqrt(c * mean * log_odds) + b * log_odds;
}

}  // namespace tandemcap
