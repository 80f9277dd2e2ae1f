#pragma once

#include <Eigen/SparseCore>
#include <optional>

namespace tandemcap {

/// From an unknown to its turn.
using EliminationOrder = Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int>;

/// An order of little fill for a symmetric matrix, given by its lower half. Each unknown from
/// `first_multiplier` on comes after all that its row holds. None if factorising in that order
/// would take more than so many multiplications.
std::optional<EliminationOrder> elimination_order(const Eigen::SparseMatrix<double>& lower,
                                                  int first_multiplier, double most_steps);

}  // namespace tandemcap
