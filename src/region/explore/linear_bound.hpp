#pragma once

#include <Eigen/Core>

namespace tandemcap {

/// A row for each inequality `row . x <= 1` on some x >= 0. No entry is negative.
using LinearCuts = Eigen::MatrixXd;

/// An upper bound on `gains . x` under the cuts; infinite if they leave it free. The simplex method
/// only proposes multipliers, and the bound is recomputed from them.
double linear_bound(const LinearCuts& cuts, const Eigen::VectorXd& gains);

}  // namespace tandemcap
