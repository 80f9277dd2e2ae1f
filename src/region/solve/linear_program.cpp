#include "region/solve/linear_program.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <vector>

namespace tandemcap {

/// Columns that the next solve hands over together, since CLP copies its matrix each time.
struct LinearProgram::Pending {
  std::vector<double> costs;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> values;
};

LinearProgram::LinearProgram(std::span<const double> limits)
    : simplex_(std::make_unique<ClpSimplex>()), pending_(std::make_unique<Pending>()) {
  simplex_->setLogLevel(0);
  simplex_->scaling(0);
  simplex_->setPrimalTolerance(1e-11);
  simplex_->setDualTolerance(1e-11);
  simplex_->loadProblem(0, static_cast<int>(limits.size()), pending_->starts.data(), nullptr,
                        nullptr, nullptr, nullptr, nullptr, nullptr, limits.data());
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add_column(double cost, std::span<const Entry> entries) {
  for (const auto& [row, value] : entries) {
    pending_->rows.push_back(row);
    pending_->values.push_back(value);
  }
  pending_->costs.push_back(cost);
  pending_->starts.push_back(static_cast<CoinBigIndex>(pending_->rows.size()));
}

int LinearProgram::solve(int most_steps) {
  simplex_->addColumns(static_cast<int>(pending_->costs.size()), nullptr, nullptr,
                       pending_->costs.data(), pending_->starts.data(), pending_->rows.data(),
                       pending_->values.data());
  *pending_ = {};
  simplex_->setMaximumIterations(most_steps);
  simplex_->primal();
  return simplex_->numberIterations();
}

double LinearProgram::value(int column) const {
  return std::max(0.0, simplex_->primalColumnSolution()[column]);
}

double LinearProgram::price(int row) const {
  return std::max(0.0, -simplex_->dualRowSolution()[row]);
}

}  // namespace tandemcap
