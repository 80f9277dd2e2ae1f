#pragma once

#include <span>

#include "tandemcap/region/point.hpp"

namespace tandemcap {

enum class Objective {
  symmetric,     ///< the largest t with t * weights in the region
  proportional,  ///< the largest sum of weight * log(rate); convex
  sum            ///< the largest sum of weight * rate; not convex
};

inline constexpr std::array<Named<Objective>, 3> objective_names{
    {{Objective::symmetric, "symmetric"},
     {Objective::proportional, "proportional"},
     {Objective::sum, "sum"}}};

/// The best point of one scheme for an objective.
struct Choice {
  /// For `proportional` and `sum`, its direction is the one found, scaled to add up to 1.
  Point point;
  /// The objective on a scale that grows in proportion to the rates: t, the weighted geometric
  /// mean, or the weighted total.
  double score = 0;
  /// No point of the region scores more.
  double score_bound = 0;

  /// If not, this is only the best point found.
  [[nodiscard]] bool proved() const { return bound_closes(score, score_bound); }
};

/// A source with weight 0 stays silent. Throws InputError past the limits on sources and nodes.
std::vector<Choice> optimise(const Network& network, std::span<const Scheme> schemes,
                             Objective objective, std::span<const double> weights,
                             Solver solver = Solver::automatic);

}  // namespace tandemcap
