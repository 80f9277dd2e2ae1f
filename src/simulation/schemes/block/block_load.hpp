#pragma once

#include "simulation/measure/bench.hpp"

namespace tandemcap {

/// With the plan of least delay. The load must not pass the `boundary`.
LoadPoint load_block_code(const Bench& bench, const Point& boundary);

}  // namespace tandemcap
