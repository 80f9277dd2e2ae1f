#pragma once

#include <Eigen/Core>
#include <memory>

#include "region/solve/convex_form.hpp"

namespace tandemcap {

/// The matrix of a Newton step at a form's current point, factorised. With y the constraints'
/// multipliers, D their stiffness, g their gradients, and a those of their parts' log airtimes, it
/// is
///
///     diag(diagonal) + sum_constraints D g g' + y (sum_parts share a a' - g g').
///
/// The last term is the bend of a log-sum-exp. In an `either` row it has the opposite sign.
class NewtonSystem {
 public:
  struct Weights {
    Eigen::Ref<const Eigen::ArrayXd> multipliers;
    Eigen::Ref<const Eigen::ArrayXd> stiffness;
    const Eigen::VectorXd& diagonal;
  };

  virtual ~NewtonSystem() = default;

  /// Where the bend of `either` rows would make the matrix indefinite, it is left out.
  virtual void factorise(const Weights& weights) = 0;
  /// In place. A fixed variable stays zero.
  virtual void solve(Eigen::VectorXd& side) = 0;
  virtual void solve_both(Eigen::VectorXd& first, Eigen::VectorXd& second) {
    solve(first);
    solve(second);
  }
};

/// For a form in which each constraint's variables have numbers close together; else null. The form
/// must outlive either system.
std::unique_ptr<NewtonSystem> banded_system(const ConvexForm& form);
std::unique_ptr<NewtonSystem> sparse_system(const ConvexForm& form);

}  // namespace tandemcap
