#include "region/solve/smooth_program.hpp"

#include <Eigen/QR>
#include <algorithm>
#include <nlopt.hpp>
#include <numeric>
#include <vector>

namespace tandemcap {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// NLopt asks for the objective and the constraints separately, at the same point.
class Callbacks {
 public:
  explicit Callbacks(const SmoothProgram& program) : program_(&program) {}

  static double objective(unsigned /*size*/, const double* point, double* gradient, void* self) {
    const auto& at = static_cast<Callbacks*>(self)->move_to(point);
    if (gradient != nullptr) std::copy_n(at.gradient.data(), at.gradient.size(), gradient);
    return at.objective;
  }

  static void constraints(unsigned /*count*/, double* values, unsigned /*size*/,
                          const double* point, double* jacobian, void* self) {
    const auto& at = static_cast<Callbacks*>(self)->move_to(point);
    std::copy_n(at.values.data(), at.values.size(), values);
    if (jacobian != nullptr) std::copy_n(at.jacobian.data(), at.jacobian.size(), jacobian);
  }

  /// The best point seen, with violations charged for. NLopt would return the last one that was
  /// strictly feasible, which is often the start.
  [[nodiscard]] const VectorXd& best() const { return best_; }

 private:
  const SmoothProgram::Evaluation& move_to(const double* coordinates) {
    const Eigen::Map<const VectorXd> point(coordinates, program_->lower.size());
    if (point_.size() == 0 || point_ != point) {
      point_ = point;
      evaluation_ = program_->evaluate(point_);
      const double merit = evaluation_.objective - std::max(0.0, evaluation_.values.maxCoeff());
      if (best_.size() == 0 || merit >= best_merit_) {
        best_ = point_;
        best_merit_ = merit;
      }
    }
    return evaluation_;
  }

  const SmoothProgram* program_;
  VectorXd point_;
  SmoothProgram::Evaluation evaluation_;
  VectorXd best_;
  double best_merit_ = 0;
};

/// Least squares on the chosen columns, with zeros elsewhere.
VectorXd fit_columns(const MatrixXd& matrix, const VectorXd& side,
                     const std::vector<Index>& chosen) {
  VectorXd solution = VectorXd::Zero(matrix.cols());
  if (chosen.empty()) return solution;
  MatrixXd columns(matrix.rows(), std::ssize(chosen));
  for (Eigen::Index i = 0; i < columns.cols(); ++i) columns.col(i) = matrix.col(chosen[i]);
  const VectorXd fitted = columns.colPivHouseholderQr().solve(side);
  solution(chosen) = fitted;
  return solution;
}

/// Lawson and Hanson's active-set method, started from all columns since most of them stay.
VectorXd nonnegative_least_squares(const MatrixXd& matrix, const VectorXd& side) {
  std::vector<Index> chosen(matrix.cols());
  std::iota(chosen.begin(), chosen.end(), 0);
  VectorXd solution = fit_columns(matrix, side, chosen);
  const auto drop_spent = [&] {
    return std::erase_if(chosen, [&](Index column) { return !(solution[column] > 0); }) > 0;
  };
  while (drop_spent()) solution = fit_columns(matrix, side, chosen);

  for (Index round = 0; round < matrix.cols(); ++round) {
    VectorXd pull = matrix.transpose() * (side - matrix * solution);
    for (const Index column : chosen) pull[column] = 0;
    Index entering = 0;
    if (!(pull.maxCoeff(&entering) > 1e-15)) break;
    chosen.push_back(entering);
    do {
      const VectorXd aim = fit_columns(matrix, side, chosen);
      VectorXd reach = VectorXd::Ones(matrix.cols());
      for (const Index column : chosen) {
        if (aim[column] < 0) reach[column] = solution[column] / (solution[column] - aim[column]);
      }
      Index blocking = 0;
      const double length = reach.minCoeff(&blocking);
      solution += length * (aim - solution);
      if (length < 1) solution[blocking] = 0;
    } while (drop_spent());
  }
  return solution.cwiseMax(0.0);
}

}  // namespace

SmoothProgram::Evaluation SmoothProgram::evaluate(const VectorXd& point) const {
  Evaluation at{0, VectorXd::Zero(point.size()), VectorXd::Zero(constraints),
                MatrixXd::Zero(constraints, point.size())};
  fill(point, at);
  return at;
}

VectorXd run_slsqp(const SmoothProgram& program, const VectorXd& start, int most_evaluations) {
  const auto listed = [](const VectorXd& vector) {
    return std::vector<double>(vector.begin(), vector.end());
  };
  Callbacks callbacks(program);
  nlopt::opt solver(nlopt::LD_SLSQP, static_cast<unsigned>(start.size()));
  solver.set_lower_bounds(listed(program.lower));
  solver.set_upper_bounds(listed(program.upper));
  solver.set_max_objective(&Callbacks::objective, &callbacks);
  solver.add_inequality_mconstraint(&Callbacks::constraints, &callbacks,
                                    std::vector<double>(program.constraints, 1e-13));
  solver.set_xtol_abs(1e-12);
  solver.set_maxeval(most_evaluations);
  std::vector<double> point = listed(start.cwiseMax(program.lower).cwiseMin(program.upper));
  try {
    double objective = 0;
    solver.optimize(point, objective);
  } catch (const std::runtime_error&) {
    // Includes roundoff_limited, which is how it usually says that it has converged.
  }
  return callbacks.best().size() > 0 ? callbacks.best() : start;
}

VectorXd recover_multipliers(const SmoothProgram& program, const VectorXd& point) {
  constexpr double near = 1e-4;
  const SmoothProgram::Evaluation at = program.evaluate(point);
  const double worst = at.values.maxCoeff();
  std::vector<Index> tight;
  for (Index r = 0; r < program.constraints; ++r) {
    if (worst - at.values[r] < near) tight.push_back(r);
  }
  std::vector<Index> capped;
  for (Index v = 0; v < point.size(); ++v) {
    if (program.upper[v] - point[v] < 1e-9) capped.push_back(v);
  }

  const Index count = std::ssize(tight);
  MatrixXd matrix = MatrixXd::Zero(point.size() + count, count + std::ssize(capped));
  for (Index c = 0; c < count; ++c) {
    matrix.col(c).head(point.size()) = at.jacobian.row(tight[c]).transpose();
    matrix(point.size() + c, c) = worst - at.values[tight[c]];
  }
  for (Index c = 0; c < std::ssize(capped); ++c) matrix(capped[c], count + c) = 1;
  VectorXd side = VectorXd::Zero(matrix.rows());
  side.head(point.size()) = at.gradient;

  VectorXd multipliers = VectorXd::Zero(program.constraints);
  if (count > 0) multipliers(tight) = nonnegative_least_squares(matrix, side).head(count);
  return multipliers;
}

}  // namespace tandemcap
