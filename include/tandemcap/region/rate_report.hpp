#pragma once

#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/region/objective.hpp"

namespace tandemcap {

struct RateOptions {
  std::vector<Scheme> schemes = all_schemes();
  Objective objective = Objective::symmetric;
  /// One a source; all ones if empty.
  std::vector<double> weights{};
  Solver solver = Solver::automatic;
};

/// The scores of `nested` and `outer`, between which that of the capacity region lies.
struct CapacityRange {
  double lower = 0;
  double upper = 0;

  [[nodiscard]] bool known() const { return bounds_meet(lower, upper); }
};

/// The best point of each scheme on one network.
struct RateReport {
  Network network;
  Objective objective = Objective::symmetric;
  std::vector<double> weights;
  /// In the order of the options' schemes.
  std::vector<Choice> choices;
  /// Present whichever schemes were asked for.
  CapacityRange capacity;

  /// False if a bound that ought to close did not. A sum need not be proved.
  [[nodiscard]] bool certified() const;
};

RateReport compare_schemes(const Network& network, const RateOptions& options = {},
                           const Execution& execution = {});

}  // namespace tandemcap
