#pragma once

#include <span>
#include <vector>

#include "tandemcap/region/rows.hpp"

namespace tandemcap {

/// A weight mu >= 0 for every term of every row. The weights sum to 1.
using DualWeights = std::vector<Terms>;

/// Shares each row's multiplier among its terms by their airtime at these duty factors, as the
/// optimum does, and scales the whole to 1.
DualWeights split_multipliers(const Problem& problem, std::span<const double> row_multipliers,
                              std::span<const double> duty_factors);

/// What the weights make of one node's duty factor: a log f + b log q(f).
struct NodeStake {
  double sending = 0;  ///< a: the weight of the terms that the node sends
  double silent = 0;   ///< b: the weight of the terms that need it silent

  [[nodiscard]] double value(Timing timing, double duty_factor) const;
  /// The maximum of `value` over [0, 1].
  [[nodiscard]] double best_value(Timing timing) const;
};

std::vector<NodeStake> node_stakes(const Problem& problem, const DualWeights& weights);

/// An upper bound on t that holds for any weights, and is tight at the optimal ones.
///
/// A row says sum_k x_k <= 1 with x_k = t load_k / success_k. By the weighted AM-GM inequality,
/// sum_k mu_k log(x_k mu_row / mu_k) <= 0. Adding up the rows separates the nodes:
///
///     log t <= sum_terms mu log(mu / (mu_row load)) + sum_nodes max_f (a log f + b log q(f)).
///
/// The result is rounded outward.
double dual_bound(const Problem& problem, const DualWeights& weights);

}  // namespace tandemcap
