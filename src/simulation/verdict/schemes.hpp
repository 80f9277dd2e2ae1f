#pragma once

#include "tandemcap/simulation/verification.hpp"

// The simulation behind each kind of scheme, and the parts of a Check that each gives back. Each
// throws WorkLimitError if it cannot be run within the limits.
namespace tandemcap {

/// What a run has to deliver.
struct Goal {
  Claim claim;
  /// The claim's rates, less what a fixed stretch costs.
  std::vector<double> target;

  /// The target, less the tolerance.
  [[nodiscard]] std::vector<double> required() const;
};

struct Judgement {
  Verdict verdict = Verdict::undecided;
  /// Why, in a sentence, unless it is confirmed.
  std::string reason{};
  /// The link or the node that is to blame.
  std::optional<Hop> hop{};
  std::optional<NodeIndex> node{};
};

/// What the checker counted.
struct Harvest {
  /// For each source, in packets per slot.
  std::vector<double> achieved;
  std::int64_t packets_checked = 0;
  std::int64_t packet_errors = 0;
};

template <class Run>
struct Evidence {
  Judgement judgement{};
  Harvest harvest{};
  Run run{};
  std::optional<Trace> trace{};
  std::vector<std::string> caveats{};
  /// If it is looser than the claim's.
  std::optional<double> tolerance{};
};

Evidence<CodedRun> check_coded(const Network& network, Goal goal, const VerifyOptions& experiment,
                               const Execution& execution);

Evidence<AlohaRun> check_aloha(const Network& network, const Goal& goal,
                               const std::vector<double>& duty_factors,
                               const VerifyOptions& experiment, const Execution& execution);

/// Throws InputError if the claim or the options do not suit the network or one another.
void check_experiment(const Network& network, const Claim& claim, const VerifyOptions& experiment);

/// Refutes the first duty factor that passes the network's cap.
std::optional<Judgement> breach_of_cap(const Network& network,
                                       const std::vector<Fraction>& duty_factors);

}  // namespace tandemcap
