#pragma once

#include "simulation/schemes/block/node/agreement.hpp"
#include "tandemcap/plan/duty_window.hpp"

namespace tandemcap {

/// Slides a window of so many slots along the packets that each node puts on the air from when it
/// is switched on. It shares no code with the planner's figures.
DutyFigures measure_duty(const Agreement& agreement, double window);

}  // namespace tandemcap
