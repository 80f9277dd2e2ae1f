#pragma once

#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/optimum.hpp"

namespace tandemcap {

/// Line lengths from `first` to `last`, both included.
struct LengthRange {
  int first = 2;
  int last = 2;
};

struct SweepPoint {
  int nodes = 0;
  double rate = 0;
  double upper_bound = 0;

  [[nodiscard]] bool certified() const { return bound_closes(rate, upper_bound); }
};

struct SweepCurve {
  Scheme scheme = Scheme::outer;
  std::vector<SweepPoint> points;
};

/// Each scheme's symmetric rate against the length of the line.
struct Sweep {
  Family family = Family::two_way;
  std::vector<SweepCurve> curves;

  [[nodiscard]] bool certified() const;
};

/// Throws InputError if the range is empty or past a limit.
Sweep sweep_lengths(Family family, LengthRange lengths,
                    const std::vector<Scheme>& schemes = all_schemes(),
                    const Execution& execution = {});

}  // namespace tandemcap
