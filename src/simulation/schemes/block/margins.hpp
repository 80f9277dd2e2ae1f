#pragma once

#include "plan/model/loss.hpp"
#include "simulation/schemes/block/node/agreement.hpp"
#include "tandemcap/simulation/verification.hpp"

// The counts over all offsets, set beside what a plan needs and what a channel gave.
namespace tandemcap {

/// One for each promise.
std::vector<LinkMargin> link_margins(std::span<const LinkPromise> promises,
                                     const CountedPlan& counted);
std::vector<NodeMargin> node_margins(const Agreement& agreement, const CountedPlan& counted);

/// The channel and the counts share no code. Throws std::logic_error if the clean packets of a
/// trial at these offsets lie outside the counts, since then one of the two is broken.
void audit_channel(const Topology& topology, const CountedPlan& counted, const Offsets& offsets,
                   const TrialResult& trial);

}  // namespace tandemcap
