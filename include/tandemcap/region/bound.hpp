#pragma once

#include <span>
#include <vector>

#include "tandemcap/region/rows.hpp"
#include "tandemcap/region/solution.hpp"

/// Adapters for the line's `Problem`. New code uses solution.hpp.
namespace tandemcap {

/// A weight mu >= 0 for every term of every row. The weights sum to 1.
using DualWeights = std::vector<Terms>;

/// Shares each row's multiplier among its terms by their airtime at these duty factors, as the
/// optimum does, and scales the whole to 1.
DualWeights split_multipliers(const Problem& problem, std::span<const double> row_multipliers,
                              std::span<const double> duty_factors);

/// An `either` term is counted as needing silence only from the nodes that disturb both sides.
std::vector<NodeStake> node_stakes(const Problem& problem, const DualWeights& weights);

/// As in solution.hpp. With weight on an `either` term the bound holds, but is not tight.
double dual_bound(const Problem& problem, const DualWeights& weights);

}  // namespace tandemcap
