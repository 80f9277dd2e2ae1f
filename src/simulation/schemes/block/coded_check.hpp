#pragma once

#include "simulation/schemes/evidence.hpp"

namespace tandemcap {

/// Plans for the goal unless a plan is given, and runs its trials.
Evidence<CodedRun> check_coded(const Network& network, Goal goal, const VerifyOptions& experiment,
                               const Execution& execution);

}  // namespace tandemcap
