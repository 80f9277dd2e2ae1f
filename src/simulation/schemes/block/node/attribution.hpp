#pragma once

#include <vector>

#include "simulation/engine/frames/frame_radio.hpp"

namespace tandemcap {

/// The runs that a node puts down to the neighbour on each side, in order of time: by their
/// headers if there are any, and else from the activity on the channel alone.
BySide<std::vector<Run>> attribute_runs(const Plan& plan, NodeIndex node, const FrameRadio& radio);

}  // namespace tandemcap
