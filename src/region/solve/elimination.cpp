#include "region/solve/elimination.hpp"

#include <Eigen/OrderingMethods>
#include <algorithm>
#include <numeric>
#include <vector>

namespace tandemcap {
namespace {

using Sparse = Eigen::SparseMatrix<double>;

/// Walks the elimination tree as a symbolic factorisation would, but stores no factor and can stop.
bool affordable(const Sparse& whole, const std::vector<int>& unknowns,
                const EliminationOrder& turns, double most_steps) {
  struct Column {
    std::optional<int> parent;
    int last_row = 0;
    int entries = 0;
  };
  std::vector<Column> columns(unknowns.size());
  double steps = 0;
  for (int row = 0; row < std::ssize(columns) && steps <= most_steps; ++row) {
    columns[row].last_row = row;
    for (Sparse::InnerIterator entry(whole, unknowns[row]); entry; ++entry) {
      for (int at = turns.indices()[entry.index()]; at < row && columns[at].last_row != row;) {
        Column& column = columns[at];
        column.last_row = row;
        steps += ++column.entries;
        at = column.parent.value_or(row);
        column.parent = at;
      }
    }
  }
  return steps <= most_steps;
}

}  // namespace

std::optional<EliminationOrder> elimination_order(const Sparse& lower, int first_multiplier,
                                                  double most_steps) {
  const Sparse whole = lower.selfadjointView<Eigen::Lower>();
  EliminationOrder by_degree;
  Eigen::AMDOrdering<int>()(whole, by_degree);
  EliminationOrder turns = by_degree.inverse();

  for (int multiplier = first_multiplier; multiplier < whole.cols(); ++multiplier) {
    int& turn = turns.indices()[multiplier];
    for (Sparse::InnerIterator entry(whole, multiplier); entry; ++entry)
      turn = std::max(turn, turns.indices()[entry.index()]);
  }
  std::vector<int> unknowns(whole.cols());
  std::iota(unknowns.begin(), unknowns.end(), 0);
  std::ranges::stable_sort(unknowns, {}, [&](int unknown) { return turns.indices()[unknown]; });
  for (int turn = 0; turn < std::ssize(unknowns); ++turn) turns.indices()[unknowns[turn]] = turn;
  return affordable(whole, unknowns, turns, most_steps) ? std::optional(turns) : std::nullopt;
}

}  // namespace tandemcap
