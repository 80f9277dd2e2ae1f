#pragma once

#include "simulation/schemes/evidence.hpp"
#include "tandemcap/simulation/tdma_run.hpp"

namespace tandemcap {

namespace limits {
/// The transmissions of one run.
inline constexpr double tdma_transmissions = 1e8;
}  // namespace limits

/// Rounds the schedule of the best point in the direction of the goal to the shortest frame that
/// carries the goal in whole packets and keeps the duty rule, and runs it.
/// Past the limits it loosens the tolerance if it may, or else throws WorkLimitError.
Evidence<TdmaRun> check_tdma(const Network& network, const Goal& goal, const Point& best,
                             const VerifyOptions& experiment, const Execution& execution);

/// Throws InputError for an option that only the other schemes can take.
void check_tdma_experiment(const Network& network, const Claim& claim,
                           const VerifyOptions& experiment);

}  // namespace tandemcap
