#pragma once

#include "region/convex_form.hpp"
#include "region/smooth_program.hpp"

namespace tandemcap {

/// Lays the convex form out for NLopt: first some log rates, then the free nodes' variables.
class DenseForm {
 public:
  DenseForm(const Problem& problem, Eigen::Index rate_variables);

  /// A program with its box and one constraint a row, and nothing to fill it yet.
  [[nodiscard]] SmoothProgram empty_program() const;
  /// Middling duty factors, and log rates of zero.
  [[nodiscard]] Eigen::VectorXd start() const;

  void move_to(const Eigen::VectorXd& point);
  /// Sets constraint `index` to the row's value and node derivatives at the current point.
  RowState fill_row(const Row& row, Eigen::Index index, SmoothProgram::Evaluation& at) const;
  [[nodiscard]] std::vector<double> duty_factors() const { return form_.duty_factors(); }

 private:
  ConvexForm form_;
  Eigen::Index rate_variables_;
  Eigen::Index size_;
  Eigen::Index rows_;
};

}  // namespace tandemcap
