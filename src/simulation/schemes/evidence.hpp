#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tandemcap/simulation/verification.hpp"

// The parts of a Check that a scheme's test gives back.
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

/// Each writes its part of a check.
void enter(Judgement judgement, Check& check);

template <class Run>
void enter(Evidence<Run> evidence, std::optional<Run> Check::*run, Check& check) {
  enter(std::move(evidence.judgement), check);
  check.achieved = std::move(evidence.harvest.achieved);
  check.packets_checked = evidence.harvest.packets_checked;
  check.packet_errors = evidence.harvest.packet_errors;
  if (evidence.tolerance)
    check.loosened_from = std::exchange(check.claim.tolerance, *evidence.tolerance);
  check.*run = std::move(evidence.run);
  check.trace = std::move(evidence.trace);
  check.caveats.insert(check.caveats.end(), evidence.caveats.begin(), evidence.caveats.end());
}

/// Refutes the first duty factor that passes the network's cap.
std::optional<Judgement> breach_of_cap(const Network& network,
                                       const std::vector<Fraction>& duty_factors);

}  // namespace tandemcap
