#pragma once

#include "plan/model/loss.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap {

/// The chance that a codeword fails on each link of a run, at the worst offsets, and what follows.
class LinkRisks {
 public:
  /// `allowed` is the frame error. The arguments must outlive it.
  LinkRisks(const Network& network, const CountedPlan& counted, double allowed);

  [[nodiscard]] std::span<const LinkPromise> promises() const { return promises_; }
  /// Among those.
  [[nodiscard]] std::size_t weakest() const;
  [[nodiscard]] FrameRisk summary() const;
  /// Whether the link would keep to the frame error with only so many clean packets.
  [[nodiscard]] bool allows(const LinkMargin& margin, std::int64_t clean) const;
  /// False if the frame error gives so many losses less than once in 10^9 runs.
  [[nodiscard]] bool explains(const FrameCount& count) const;
  /// For each source, the planned rate less the frames that it loses on the way to its worst
  /// destination. A chance up to the usual frame error is not charged, or no stated rate could be
  /// met in full.
  [[nodiscard]] std::vector<double> expected_rates() const;

 private:
  [[nodiscard]] double charged_on(Hop hop) const;

  const Network* network_;
  const Plan* plan_;
  std::optional<double> burst_;
  double allowed_;
  std::vector<LinkPromise> promises_;
};

}  // namespace tandemcap
