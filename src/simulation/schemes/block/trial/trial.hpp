#pragma once

#include "simulation/schemes/block/node/agreement.hpp"
#include "tandemcap/simulation/trial.hpp"

namespace tandemcap {

/// Runs the coded protocol once, from silence to steady state, and checks every delivered byte.
/// There must be one offset a node, each within the first period. Nodes have the user's numbers, in
/// the arguments and in the result.
TrialResult run_trial(const Agreement& agreement, const Offsets& offsets,
                      const TrialOptions& options = {}, const Execution& execution = {});

}  // namespace tandemcap
