#pragma once

#include "simulation/schemes/evidence.hpp"

namespace tandemcap {

/// Runs the nodes a round at a time, until the claim is settled or the budget ends.
Evidence<AlohaRun> check_aloha(const Network& network, const Goal& goal,
                               const std::vector<double>& duty_factors,
                               const VerifyOptions& experiment, const Execution& execution);

}  // namespace tandemcap
