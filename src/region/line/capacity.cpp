#include "region/line/capacity.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "region/line/rise.hpp"
#include "region/solve/solution.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap {
namespace {

/// Well inside what is certified, and well outside what the solvers leave.
constexpr double wanted_capacity_gap = 0.4 * certified_gap;

bool closes(double rate, double bound) { return bound <= rate * (1 + 2 * wanted_capacity_gap); }

/// The weights of `outer`, with none on the third rows.
TermWeights weights_of(const Inequalities& inequalities, const Solution& outer) {
  TermWeights weights = outer.weights;
  weights.resize(inequalities.terms.size());
  return weights;
}

}  // namespace

Inequalities without_third_rows(Inequalities inequalities) {
  std::erase_if(inequalities.rows, [](const Inequality& row) { return row.either; });
  return inequalities;
}

double tighten_by_rises(const Inequalities& inequalities, Bracket& bracket, double bound,
                        std::int64_t rounds) {
  // The highest rate that was tried and not refuted.
  double open = 0;
  while (rounds > 1 && !closes(std::max(open, bracket.lower()), bound)) {
    const double rate = open == 0 ? bracket.lower() * (1 + wanted_capacity_gap)
                                  : std::sqrt(std::max(open, bracket.lower()) * bound);
    const Rise rise = rise_from_zero(inequalities, rate, rounds / 2);
    rounds -= rise.rounds;
    bracket.offer_duty_factors(rise.floor);
    (rise.outcome == Rise::Outcome::impossible ? bound : open) = rate;
  }
  return bound;
}

std::optional<Solution> meet_outer(const Inequalities& inequalities, const Solution& outer,
                                   std::span<const double> duty_factors) {
  const double rate = carried_rate(inequalities, duty_factors);
  if (rate < outer.rate && !closes(rate, outer.upper_bound)) return std::nullopt;
  Solution optimum{0,
                   outer.upper_bound,
                   {duty_factors.begin(), duty_factors.end()},
                   weights_of(inequalities, outer),
                   outer.solver,
                   outer.central};
  // Those of `outer` are lowered already, and more rows would not let them go lower.
  if (optimum.duty_factors != outer.duty_factors)
    lower_duty_factors(inequalities, rate, optimum.duty_factors);
  optimum.rate = carried_rate(inequalities, optimum.duty_factors);
  return optimum;
}

Solution maximise_below_outer(const Inequalities& inequalities, const Solution& outer,
                              std::span<const double> known, Solver solver) {
  Bracket bracket(inequalities);
  bracket.offer_duty_factors(known);
  const Solver used = bracket.close(solver);
  const std::int64_t rounds =
      std::min(limits::rise_rounds, limits::rise_steps / inequalities.nodes);
  const double bound = tighten_by_rises(inequalities, bracket, outer.upper_bound, rounds);
  Solution solution = bracket.solution(used);
  solution.upper_bound = bound;
  if (closes(bracket.lower(), outer.upper_bound)) {
    solution.weights = weights_of(inequalities, outer);
    solution.central = outer.central;
  }
  return solution;
}

}  // namespace tandemcap
