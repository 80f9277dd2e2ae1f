#include "region/objective/linear_bound.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "region/solve/linear_program.hpp"

namespace tandemcap {

BoundedOptimum linear_optimum(const LinearCuts& cuts, const Eigen::VectorXd& gains) {
  constexpr double negligible = 1e-12;
  const auto rows = static_cast<int>(cuts.rows());
  // Each variable is measured by its tightest cut, and the gains by the largest that is left.
  const Eigen::VectorXd units = cuts.colwise().maxCoeff().cwiseInverse();
  BoundedOptimum best{Eigen::VectorXd::Zero(gains.size()), std::numeric_limits<double>::infinity()};
  if (!units.allFinite()) return best;
  const double scale = gains.cwiseProduct(units).maxCoeff();
  LinearProgram program(std::vector<double>(rows, 1.0));
  std::vector<LinearProgram::Entry> entries(rows);
  for (Eigen::Index v = 0; v < gains.size(); ++v) {
    for (int row = 0; row < rows; ++row) entries[row] = {row, cuts(row, v) * units[v]};
    program.add_column(-gains[v] * units[v] / scale, entries);
  }
  program.solve(100 * static_cast<int>(gains.size()));

  // A trace of every cut covers the variables whose gain was too small to enter.
  Eigen::VectorXd multipliers(rows);
  for (int row = 0; row < rows; ++row) multipliers[row] = program.price(row) + 10 * negligible;
  const Eigen::VectorXd prices = cuts.transpose() * multipliers;
  for (int v = 0; v < gains.size(); ++v) best.point[v] = units[v] * program.value(v);
  best.bound = gains.cwiseQuotient(prices).maxCoeff() * multipliers.sum() * (1 + negligible);
  return best;
}

}  // namespace tandemcap
