#include "region/explore/linear_bound.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace tandemcap {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double negligible = 1e-12;

/// Exchanges the variables of a row and a column in a condensed tableau.
void pivot(MatrixXd& tableau, Index row, Index column) {
  const double inverse = 1 / tableau(row, column);
  const VectorXd factors = tableau.col(column) * inverse;
  const Eigen::RowVectorXd pivot_row = tableau.row(row);
  tableau.noalias() -= factors * pivot_row;
  tableau.row(row) = pivot_row * inverse;
  tableau.col(column) = -factors;
  tableau(row, column) = inverse;
}

/// The row whose slack runs out first as that column's variable grows.
std::optional<Index> blocking_row(const MatrixXd& tableau, Index column) {
  const auto room = [&](Index row) {
    return tableau(row, tableau.cols() - 1) / tableau(row, column);
  };
  std::optional<Index> first;
  for (Index row = 0; row + 1 < tableau.rows(); ++row) {
    if (tableau(row, column) > 1e-9 && (!first || room(row) < room(*first))) first = row;
  }
  return first;
}

/// The largest gain must be 1.
VectorXd simplex_multipliers(const LinearCuts& cuts, const VectorXd& gains) {
  const Index count = cuts.rows();
  const Index size = cuts.cols();
  MatrixXd tableau(count + 1, size + 1);
  tableau.topLeftCorner(count, size) = cuts;
  tableau.row(count).head(size) = -gains.transpose();
  tableau.col(size).setOnes();
  // The variable of each row, and then of each column. The cuts' slacks are numbered first.
  std::vector<Index> variables(count + size);
  std::iota(variables.begin(), variables.end(), 0);
  for (Index step = 0; step < 20 * size; ++step) {
    Index column = 0;
    if (!(tableau.row(count).head(size).minCoeff(&column) < -negligible)) break;
    const std::optional<Index> row = blocking_row(tableau, column);
    if (!row) break;
    pivot(tableau, *row, column);
    std::swap(variables[*row], variables[count + column]);
  }
  VectorXd multipliers = VectorXd::Zero(count);
  for (Index column = 0; column < size; ++column) {
    const Index variable = variables[count + column];
    if (variable < count) multipliers[variable] = std::max(0.0, tableau(count, column));
  }
  return multipliers;
}

}  // namespace

double linear_bound(const LinearCuts& cuts, const VectorXd& gains) {
  const double scale = gains.maxCoeff();
  // A trace of every cut covers the variables whose gain was too small to enter.
  const VectorXd multipliers = simplex_multipliers(cuts, gains / scale).array() + 10 * negligible;
  const VectorXd prices = cuts.transpose() * multipliers;
  double worst = 0;
  for (Index v = 0; v < gains.size(); ++v) {
    if (!(prices[v] > 0)) return std::numeric_limits<double>::infinity();
    worst = std::max(worst, gains[v] / prices[v]);
  }
  return worst * multipliers.sum() * (1 + negligible);
}

}  // namespace tandemcap
