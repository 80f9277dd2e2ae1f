#pragma once

#include <array>
#include <span>
#include <vector>

#include "tandemcap/region/optimum.hpp"

namespace tandemcap {

/// Rules out periods and denominators without trying them. It never rules out a plan that exists.
///
/// For the dual weights mu of the rates' optimum, every plan has
///
///     sum_rows mu log(packets needed / period) <= sum_nodes (a log f + b log(1 - f)).
///
/// The left side depends on the period alone. The right side splits by class of node, and a class's
/// part is at most its best over the multiples of 1 / d.
class PeriodFilter {
 public:
  PeriodFilter(const Problem& problem, const Optimum& optimum, double scale);

  /// No plan gives the node less: a step in the rise from zero to the least fixed point.
  [[nodiscard]] double least_duty_factor(NodeIndex node) const { return least_[node]; }
  [[nodiscard]] std::int64_t least_numerator(NodeIndex node, std::int64_t denominator) const;

  /// What the three classes may lose together, given what each row needs in this period.
  [[nodiscard]] double allowance(std::span<const Row> needs, std::int64_t period) const;
  /// What a class loses, against real duty factors, by having this denominator.
  double loss(int node_class, std::int64_t denominator);

 private:
  std::vector<double> row_weights_;
  std::vector<NodeStake> stakes_;
  std::vector<double> best_values_;
  double best_total_ = 0;
  std::vector<double> least_;
  /// By denominator - 1.
  std::array<std::vector<double>, 3> losses_;
};

}  // namespace tandemcap
