#pragma once

#include "tandemcap/simulation/verification.hpp"

namespace tandemcap {

/// Throws InputError if the claim or the options do not suit the network or one another.
void check_experiment(const Network& network, const Claim& claim, const VerifyOptions& experiment);

}  // namespace tandemcap
