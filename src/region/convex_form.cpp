#include "region/convex_form.hpp"

#include <algorithm>

#include "tandemcap/region/bound.hpp"

namespace tandemcap {

ConvexForm::ConvexForm(const Problem& problem)
    : timing_(problem.timing), states_(problem.nodes + row_reach + row_reach) {
  DualWeights present;
  present.reserve(problem.rows.size());
  for (const Row& row : problem.rows) present.push_back(row.load);
  const std::vector<NodeStake> stakes = node_stakes(problem, present);
  for (NodeIndex node = 0; node < problem.nodes; ++node) {
    if (stakes[node].sending == 0) continue;
    if (stakes[node].silent == 0) {
      states_[node + row_reach].duty_factor = 1;
    } else {
      free_nodes_.push_back(node);
      move(node, start());
    }
  }
}

double ConvexForm::start() const { return std::log(timing_ == Timing::slotted ? 0.5 : 0.25); }

std::vector<double> ConvexForm::duty_factors() const {
  std::vector<double> duty_factors(states_.size() - row_reach - row_reach);
  for (NodeIndex node = 0; node < std::ssize(duty_factors); ++node) {
    duty_factors[node] = std::min(1.0, state(node).duty_factor);
  }
  return duty_factors;
}

}  // namespace tandemcap
