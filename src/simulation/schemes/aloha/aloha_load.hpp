#pragma once

#include "simulation/measure/bench.hpp"

namespace tandemcap {

/// The load may pass the `boundary`, which is that of saturation.
LoadPoint load_aloha(const Bench& bench, const Point& boundary);
LoadPoint load_blind_aloha(const Bench& bench);

}  // namespace tandemcap
