#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "region/solve/solution.hpp"

namespace tandemcap {

/// The best evidence so far on both sides of an optimum. Solvers only make offers; each figure is
/// recomputed here from what they offer.
class Bracket {
 public:
  /// Starts from evidence that always exists: equal duty factors, and the heaviest term alone.
  explicit Bracket(const Inequalities& inequalities);

  void offer_duty_factors(std::span<const double> duty_factors);
  /// The weights, of any scale, with the duty factors at which they were found.
  void offer_weights(TermWeights weights, std::span<const double> duty_factors, Solver finder);
  /// So that any weights that are offered are taken.
  void forget_bound() { upper_ = std::numeric_limits<double>::infinity(); }

  [[nodiscard]] double lower() const { return lower_; }
  [[nodiscard]] double upper() const { return upper_; }
  /// What the solvers have left to do. The dual bound cannot close on rows that are not convex, so
  /// with them it is the distance from a local optimum.
  [[nodiscard]] double gap() const { return local_gap_.value_or(upper_ / lower_ - 1); }
  [[nodiscard]] const std::vector<double>& duty_factors() const { return duty_factors_; }
  [[nodiscard]] const TermWeights& weights() const { return weights_; }

  /// Runs the solvers that `solver` stands for, and returns the last one that ran.
  Solver close(Solver solver);
  /// With the duty factors lowered as far as they go.
  [[nodiscard]] Solution solution(Solver solver) const;

 private:
  const Inequalities* inequalities_;
  std::vector<double> duty_factors_;
  TermWeights weights_;
  double lower_ = 0;
  double upper_ = 0;
  std::optional<double> local_gap_;
  bool central_ = false;
};

/// Makes the solution's weights central. The interior-point method ends inside the set of optimal
/// weights, and so weighs every row that any of them does; other methods end at a corner.
void spread_over_ties(const Inequalities& inequalities, Solution& solution);

/// Sequential quadratic programming with NLopt. Cubic in the number of nodes.
void solve_with_nlopt(const Inequalities& inequalities, Bracket& bracket);

/// A primal-dual interior-point method. Linear in the nodes of a line, a star or a tree.
void solve_with_newton(const Inequalities& inequalities, Bracket& bracket);

}  // namespace tandemcap
