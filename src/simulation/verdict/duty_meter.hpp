#pragma once

#include "simulation/coded/agreement.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap {

/// Slides the network's duty window, or else an hour, along the packets that each node puts on the
/// air from when it is switched on. It shares no code with the planner's figure. Empty without a
/// window or the length of a slot. Throws InputError for a window that cannot be put in slots.
std::optional<WindowShares> measure_windows(const Agreement& agreement,
                                            std::optional<double> slot_seconds);

}  // namespace tandemcap
