#pragma once

#include "simulation/schemes/block/identification_doubt.hpp"
#include "simulation/schemes/block/link_risks.hpp"
#include "simulation/schemes/evidence.hpp"

namespace tandemcap {

/// What the trials found, beside the totals in a CodedRun.
struct Findings {
  /// Both are of the trial that the run names.
  std::optional<Fault> fault;
  std::optional<TraceFailure> failure;
  std::optional<Doubt> doubt;
  /// The trials in which a link lost a frame.
  std::int64_t unlucky_trials = 0;
  /// For each of the run's links, the fewest clean packets that it had in a lane of a frame.
  std::vector<std::int64_t> fewest_clean;
  /// Measured in the window for which a stored plan states its figures.
  std::optional<DutyFigures> in_stated_window;
};

/// All that a verdict rests on, beside the run itself.
struct Dossier {
  const Network& network;
  const Plan& plan;
  const Goal& goal;
  const Findings& findings;
  const LinkRisks& risks;
  const VerifyOptions& experiment;

  /// The plan was not chosen for the claim.
  [[nodiscard]] bool plan_as_given() const { return experiment.plan.has_value(); }
};

/// Gives the evidence its judgement. Only delivered bytes confirm; the counts over all offsets and
/// the binomial chances can forbid it.
void judge(const Dossier& dossier, Evidence<CodedRun>& found);

}  // namespace tandemcap
