#pragma once

#include "simulation/coded/agreement.hpp"
#include "tandemcap/simulation/trial.hpp"

namespace tandemcap {

/// As the public one. Nodes have the user's numbers, in the arguments and in the result.
TrialResult run_trial(const Agreement& agreement, const Offsets& offsets,
                      const TrialOptions& options = {}, const Execution& execution = {});

}  // namespace tandemcap
