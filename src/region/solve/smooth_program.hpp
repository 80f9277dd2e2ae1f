#pragma once

#include <Eigen/Core>
#include <functional>

namespace tandemcap {

/// A small dense program: maximise an objective subject to values <= 0, within a box.
struct SmoothProgram {
  struct Evaluation {
    double objective = 0;
    Eigen::VectorXd gradient;
    Eigen::VectorXd values;
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> jacobian;
  };

  Eigen::VectorXd lower;
  Eigen::VectorXd upper;
  Eigen::Index constraints = 0;
  /// Fills an evaluation that has the right sizes and is zero.
  std::function<void(const Eigen::VectorXd&, Evaluation&)> fill;

  [[nodiscard]] Evaluation evaluate(const Eigen::VectorXd& point) const;
};

/// Where NLopt's SLSQP ends. Its own verdict is dropped: it reports success on infeasible points
/// and failure on good ones, so callers check the point themselves.
Eigen::VectorXd run_slsqp(const SmoothProgram& program, const Eigen::VectorXd& start,
                          int most_evaluations);

/// The multipliers y >= 0 that come nearest to the optimality conditions at this point, which
/// NLopt does not return: they minimise |J'y - gradient|^2 + |slack * y|^2.
Eigen::VectorXd recover_multipliers(const SmoothProgram& program, const Eigen::VectorXd& point);

}  // namespace tandemcap
