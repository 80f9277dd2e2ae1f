#include "region/solve/linear_program.hpp"

// Its C interface, which serves whichever standard library CLP was built with.
#include <Clp_C_Interface.h>

#include <algorithm>

namespace tandemcap {

LinearProgram::LinearProgram(std::span<const double> limits)
    : model_(Clp_newModel(), Clp_deleteModel) {
  Clp_setLogLevel(model_.get(), 0);
  Clp_scaling(model_.get(), 0);
  Clp_setPrimalTolerance(model_.get(), 1e-11);
  Clp_setDualTolerance(model_.get(), 1e-11);
  Clp_loadProblem(model_.get(), 0, static_cast<int>(limits.size()), pending_.starts.data(), nullptr,
                  nullptr, nullptr, nullptr, nullptr, nullptr, limits.data());
}

void LinearProgram::add_column(double cost, std::span<const Entry> entries, double most) {
  for (const auto& [row, value] : entries) {
    pending_.rows.push_back(row);
    pending_.values.push_back(value);
  }
  pending_.costs.push_back(cost);
  pending_.ceilings.push_back(most);
  pending_.starts.push_back(static_cast<int>(pending_.rows.size()));
}

int LinearProgram::solve(int most_steps) {
  Clp_addColumns(model_.get(), static_cast<int>(pending_.costs.size()), nullptr,
                 pending_.ceilings.data(), pending_.costs.data(), pending_.starts.data(),
                 pending_.rows.data(), pending_.values.data());
  pending_ = {};
  Clp_setMaximumIterations(model_.get(), most_steps);
  Clp_primal(model_.get(), 0);
  return Clp_numberIterations(model_.get());
}

double LinearProgram::value(int column) const {
  return std::max(0.0, Clp_primalColumnSolution(model_.get())[column]);
}

double LinearProgram::price(int row) const {
  return std::max(0.0, -Clp_dualRowSolution(model_.get())[row]);
}

}  // namespace tandemcap
