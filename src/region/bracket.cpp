#include "region/bracket.hpp"

#include <utility>

namespace tandemcap {

Bracket::Bracket(const Problem& problem)
    : problem_(&problem),
      duty_factors_(problem.nodes, 1.0 / 3),
      weights_(
          split_multipliers(problem, std::vector<double>(problem.rows.size(), 1.0), duty_factors_)),
      lower_(carried_rate(problem, duty_factors_)),
      upper_(dual_bound(problem, weights_)) {}

void Bracket::offer_duty_factors(std::span<const double> duty_factors) {
  const double rate = carried_rate(*problem_, duty_factors);
  if (rate > lower_) {
    lower_ = rate;
    duty_factors_.assign(duty_factors.begin(), duty_factors.end());
  }
}

void Bracket::offer_multipliers(std::span<const double> row_multipliers,
                                std::span<const double> duty_factors) {
  DualWeights weights = split_multipliers(*problem_, row_multipliers, duty_factors);
  const double bound = dual_bound(*problem_, weights);
  if (bound < upper_) {
    upper_ = bound;
    weights_ = std::move(weights);
  }
}

}  // namespace tandemcap
