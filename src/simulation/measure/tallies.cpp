#include "simulation/measure/tallies.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace tandemcap {
namespace {

constexpr int bins_per_octave = 128;

/// Bins are a float of the delay less one, so that each ends at a round number.
std::size_t bin_of(std::int64_t slots) {
  const auto below = static_cast<std::uint64_t>(slots - 1);
  const auto shift = static_cast<std::size_t>(std::bit_width(below / (2 * bins_per_octave)));
  return shift * bins_per_octave + (below >> shift);
}

std::int64_t end_of_bin(std::int64_t bin) {
  const std::int64_t shift = std::max<std::int64_t>(0, bin / bins_per_octave - 1);
  return (bin - shift * bins_per_octave + 1) << shift;
}

}  // namespace

void DelayHistogram::add(double slots) {
  const auto whole = std::max<std::int64_t>(1, static_cast<std::int64_t>(std::ceil(slots)));
  const std::size_t bin = bin_of(whole);
  if (bin >= bins_.size()) bins_.resize(bin + 1);
  ++bins_[bin];
  ++count_;
  max_ = std::max(max_, whole);
}

void DelayHistogram::merge(const DelayHistogram& other) {
  bins_.resize(std::max(bins_.size(), other.bins_.size()));
  for (std::size_t bin = 0; bin < other.bins_.size(); ++bin) bins_[bin] += other.bins_[bin];
  count_ += other.count_;
  max_ = std::max(max_, other.max_);
}

std::int64_t DelayHistogram::quantile(double share) const {
  std::int64_t so_far = 0;
  for (std::int64_t bin = 0; bin < std::ssize(bins_); ++bin) {
    so_far += bins_[bin];
    if (static_cast<double>(so_far) >= share * static_cast<double>(count_))
      return std::min(end_of_bin(bin), max_);
  }
  return max_;
}

std::int64_t DelayHistogram::count_above(std::int64_t slots) const {
  const std::size_t first = slots > 0 ? bin_of(slots) + 1 : 0;
  if (first >= bins_.size()) return 0;
  return std::accumulate(bins_.begin() + static_cast<std::ptrdiff_t>(first), bins_.end(),
                         std::int64_t{0});
}

void MissTally::add_trial(std::int64_t packets, std::int64_t missed) {
  trials_ += 1;
  packets_ += static_cast<double>(packets);
  missed_ += static_cast<double>(missed);
  squares_ += static_cast<double>(missed) * static_cast<double>(missed);
}

MissTally MissTally::at_best(std::int64_t trials) const {
  MissTally whole = *this;
  whole.trials_ = static_cast<double>(trials);
  whole.packets_ *= whole.trials_ / std::max(1.0, trials_);
  return whole;
}

double MissTally::bound(double z) const { return bound(missed_, packets_, z); }

bool MissTally::exceeds(double share, std::int64_t trials, double z) const {
  const double packets = packets_ * static_cast<double>(trials) / std::max(1.0, trials_);
  return bound(-z) > bound(share * packets, packets, z);
}

double MissTally::bound(double missed, double packets, double z) const {
  if (packets == 0) return z > 0 ? 1 : 0;
  // With one trial, all of its misses may have been one clump.
  const double variance =
      trials_ > 1 ? (trials_ * squares_ - missed_ * missed_) / (trials_ - 1) : squares_;
  const double dispersion = std::max(1.0, (variance + clump_ * clump_) / (missed_ + clump_));
  // The first term of Student's correction, since the spread is itself measured.
  const double widened = z * (1 + (z * z + 1) / (4 * std::max(1.0, trials_ - 1)));
  const double scaled = widened * std::sqrt(dispersion);
  const double spread = std::sqrt(missed + scaled * scaled / 4);
  return std::clamp((missed + scaled * scaled / 2 + scaled * spread) / packets, 0.0, 1.0);
}

}  // namespace tandemcap
