#include "plan/period_filter.hpp"

#include <algorithm>
#include <cmath>

namespace tandemcap {
namespace {

/// Covers the rounding in every comparison here.
constexpr double margin = 1e-9;

std::vector<double> rise_from_zero(const Problem& problem, double rate) {
  std::vector<double> duty_factors(problem.nodes);
  Silence silence(problem.timing, duty_factors);
  const std::int64_t rows = std::ssize(problem.rows);
  const std::int64_t sweeps = std::clamp<std::int64_t>(1'000'000 / rows, 10, 500);
  for (std::int64_t sweep = 0; sweep < sweeps; ++sweep) {
    for (std::int64_t visit = 0; visit < rows; ++visit) {
      const Row& row = problem.rows[sweep % 2 == 0 ? visit : rows - 1 - visit];
      const double need = std::min(1.0, rate * silence.airtime(row).total()) * (1 - margin);
      duty_factors[row.node] = std::max(duty_factors[row.node], need);
      silence.set_duty_factor(row.node, duty_factors[row.node]);
    }
  }
  return duty_factors;
}

}  // namespace

PeriodFilter::PeriodFilter(const Problem& problem, const Optimum& optimum, double scale)
    : stakes_(node_stakes(problem, optimum.weights)), least_(rise_from_zero(problem, scale)) {
  for (const Terms& weight : optimum.weights) row_weights_.push_back(weight.total());
  for (const NodeStake& stake : stakes_) {
    best_values_.push_back(stake.best_value(Timing::slotted));
    best_total_ += best_values_.back();
  }
}

std::int64_t PeriodFilter::least_numerator(NodeIndex node, std::int64_t denominator) const {
  return static_cast<std::int64_t>(std::ceil(least_[node] * static_cast<double>(denominator)));
}

double PeriodFilter::allowance(std::span<const Row> needs, std::int64_t period) const {
  double demand = 0;
  for (std::size_t r = 0; r < needs.size(); ++r) {
    if (row_weights_[r] == 0) continue;
    demand += row_weights_[r] * std::log(needs[r].load.total() / static_cast<double>(period));
  }
  return best_total_ - demand + margin;
}

double PeriodFilter::loss(int node_class, std::int64_t denominator) {
  std::vector<double>& known = losses_[node_class];
  while (std::ssize(known) < denominator) {
    const std::int64_t next = std::ssize(known) + 1;
    const auto size = static_cast<double>(next);
    double lost = 0;
    for (NodeIndex node = node_class; node < std::ssize(stakes_); node += 3) {
      const NodeStake& stake = stakes_[node];
      if (stake.sending + stake.silent == 0) continue;
      // The value is concave, so the best multiple is next to its peak, or the least allowed.
      const double below = std::floor(size * stake.sending / (stake.sending + stake.silent));
      const auto least = static_cast<double>(least_numerator(node, next));
      const auto value = [&](double numerator) {
        return stake.value(Timing::slotted, std::clamp(numerator, least, size) / size);
      };
      lost += best_values_[node] - std::max(value(below), value(below + 1));
    }
    known.push_back(lost);
  }
  return known[denominator - 1];
}

}  // namespace tandemcap
