#pragma once

#include <optional>
#include <string>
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
  /// The capacity, where it was swept beside the curves and is not one of them.
  std::optional<SweepCurve> capacity{};
  /// Those of the longest line.
  Radios radios{};
  /// What was said about the inputs, and bears on the result.
  std::vector<std::string> warnings{};

  /// A shorter line has the losses of the first links.
  [[nodiscard]] Radios radios_at(int nodes) const;

  /// Of the `curves` alone.
  [[nodiscard]] bool certified() const;
  /// The `curves` and the `capacity`, which comes first wherever it is kept.
  [[nodiscard]] std::vector<const SweepCurve*> all_curves() const;
};

struct SweepOptions {
  /// Its `loss` has one entry for all links, or one for each link of the longest line.
  Radios radios{};
  /// Fills `Sweep::capacity`, unless the capacity is one of the schemes.
  bool with_capacity = false;
};

/// Throws InputError if the range is empty or past a limit, or the radios do not suit every line.
Sweep sweep_lengths(Family family, LengthRange lengths,
                    const std::vector<Scheme>& schemes = all_schemes(),
                    const Execution& execution = {}, const SweepOptions& options = {});

}  // namespace tandemcap
