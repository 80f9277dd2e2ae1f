#pragma once

#include <cstdint>
#include <vector>

namespace tandemcap {

/// Delays in whole slots, rounded up: exactly to 256, and beyond that to within 1 in 128.
class DelayHistogram {
 public:
  void add(double slots);
  void merge(const DelayHistogram& other);

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] std::int64_t max() const { return max_; }
  /// A delay that at least this share does not exceed. There must be some.
  [[nodiscard]] std::int64_t quantile(double share) const;
  /// Those that are sure to be longer.
  [[nodiscard]] std::int64_t count_above(std::int64_t slots) const;

 private:
  std::vector<std::int64_t> bins_;
  std::int64_t count_ = 0;
  std::int64_t max_ = 0;
};

/// The packets of one source that missed some aim, over independent trials.
///
/// Misses come in clumps, which makes their count vary more than a Poisson count of its size. The
/// spread between trials says by how much. A run with few misses has seen little of that, and so
/// one more clump is assumed, of a size that the caller expects.
class MissTally {
 public:
  explicit MissTally(double clump) : clump_(clump) {}

  void add_trial(std::int64_t packets, std::int64_t missed);
  /// The best that a run of so many trials can still come to: no further miss.
  [[nodiscard]] MissTally at_best(std::int64_t trials) const;

  [[nodiscard]] double share() const { return packets_ > 0 ? missed_ / packets_ : 0; }
  /// The score bound on the share, `z` standard errors above it, or below if `z` is negative.
  [[nodiscard]] double bound(double z) const;
  /// Whether the interval lies above that of a run of so many trials, which measured this share.
  [[nodiscard]] bool exceeds(double share, std::int64_t trials, double z) const;

 private:
  /// For so many misses, with the spread of this tally's.
  [[nodiscard]] double bound(double missed, double packets, double z) const;

  double clump_;
  double trials_ = 0;
  double packets_ = 0;
  double missed_ = 0;
  double squares_ = 0;
};

}  // namespace tandemcap
