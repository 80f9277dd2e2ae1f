#pragma once

#include <Eigen/Core>

namespace tandemcap {

/// A row for each inequality `row . x <= 1` on some x >= 0. No entry is negative.
using LinearCuts = Eigen::MatrixXd;

struct BoundedOptimum {
  /// Only a proposal.
  Eigen::VectorXd point;
  /// Nothing under the cuts does better.
  double bound = 0;
};

/// The most of `gains . x` under the cuts; infinite if they leave it free. The simplex method only
/// proposes multipliers, and the bound is recomputed from them.
BoundedOptimum linear_optimum(const LinearCuts& cuts, const Eigen::VectorXd& gains);

}  // namespace tandemcap
