#pragma once

#include <span>
#include <vector>

#include "region/objective/source_rows.hpp"
#include "tandemcap/region/objective.hpp"

namespace tandemcap {

/// Branch and bound needs a number of cells that is exponential in this.
inline constexpr int most_proved_sources = 3;

/// The objective for rates, on the scale of Choice::score. Not for `symmetric`.
double score_of(Objective objective, std::span<const double> weights,
                std::span<const double> rates);

/// Each list has an entry for every source.
struct DirectionTask {
  Objective objective = Objective::sum;
  std::span<const double> weights;
  /// The most that each source can send while the others are silent.
  std::span<const double> alone;
  /// The best rates known, which the region holds. They need not be those of the members.
  std::span<const double> rates;
};

struct DirectionProof {
  /// No worse than those of the task.
  std::vector<double> rates;
  /// No rates that meet the rows score more. Within `searched_gap` of the score, unless the work
  /// ran out.
  double bound = 0;
};

/// Branch and bound over the directions of the members of `rows`.
DirectionProof search_directions(const SourceRows& rows, const DirectionTask& task);

}  // namespace tandemcap
