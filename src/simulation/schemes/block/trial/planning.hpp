#pragma once

#include "tandemcap/simulation/trial.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap {

/// The width of a trial's bands; see TrialOptions::band_packets.
std::int64_t lanes_at_once(const Network& network, const Plan& plan,
                           std::int64_t band_packets = TrialOptions{}.band_packets);

/// About how much memory one trial of the plan takes, with bands of that many lanes.
double trial_bytes(const Network& network, const Plan& plan, std::int64_t lanes);

/// Throws WorkLimitError, naming a tolerance that would work if there is one, when no plan for the
/// claim can be found and simulated within the limits.
CountedPlan plan_claim(const Network& network, const Claim& claim, const VerifyOptions& experiment);

}  // namespace tandemcap
