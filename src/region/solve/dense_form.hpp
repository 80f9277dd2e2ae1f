#pragma once

#include "region/solve/convex_form.hpp"
#include "region/solve/smooth_program.hpp"

namespace tandemcap {

/// Lays the convex form out for NLopt: first some log rates, then the form's free variables.
class DenseForm {
 public:
  DenseForm(const Inequalities& inequalities, Eigen::Index rate_variables);

  /// A program with its box and the form's constraints, and nothing to fill it yet.
  [[nodiscard]] SmoothProgram empty_program() const;
  /// Middling duty factors, and log rates of zero.
  [[nodiscard]] Eigen::VectorXd start() const;

  void move_to(const Eigen::VectorXd& point);
  /// Moves to the point, with each budget set to just what its pair needs. Returns the largest
  /// value of a row.
  double settle(Eigen::VectorXd& point);
  /// Sets the values, and their derivatives in the form's variables, at the current point.
  void fill(SmoothProgram::Evaluation& at) const;

  ConvexForm& form() { return form_; }

 private:
  void take_variables(const Eigen::VectorXd& point);

  ConvexForm form_;
  Eigen::Index size_;
  /// All of the form's, the fixed ones too.
  Eigen::VectorXd variables_;
  std::vector<std::optional<Eigen::Index>> column_of_;
};

}  // namespace tandemcap
