#pragma once

#include "simulation/schemes/block/trial/planning.hpp"

namespace tandemcap {

/// The offsets of each trial, made on demand so that memory does not grow with their number.
class TrialOffsets {
 public:
  /// Throws InputError if offsets that the user gave are not within the plan's period.
  TrialOffsets(const CountedPlan& counted, const CodedRun& run, OffsetChoice choice,
               std::uint64_t seed);

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] Offsets of(std::int64_t trial) const;

 private:
  /// A count that gets a trial at its worst offsets.
  struct Probe {
    const CountRange* range = nullptr;
    std::int64_t spare = 0;
  };

  [[nodiscard]] Offsets worst_for(const Probe& probe) const;
  [[nodiscard]] Offsets sample(std::int64_t index) const;

  const CountedPlan* counted_;
  OffsetChoice choice_;
  std::uint64_t seed_;
  bool phases_;
  /// Tightest first.
  std::vector<Probe> probed_;
  std::int64_t count_ = 1;
};

}  // namespace tandemcap
