#pragma once

#include <span>
#include <vector>

#include "tandemcap/region/inequalities.hpp"

namespace tandemcap {

/// Finds a node's rows at once. The inequalities must outlive it.
class RowIndex {
 public:
  /// The row of a node that takes the most airtime, unless none takes any.
  struct Dearest {
    const Inequality* row = nullptr;
    double airtime = 0;
  };

  explicit RowIndex(const Inequalities& inequalities)
      : rows_(inequalities.rows), first_(inequalities.nodes + 1, 0) {
    for (const Inequality& row : rows_) ++first_[row.node + 1];
    for (NodeIndex node = 0; node < inequalities.nodes; ++node) first_[node + 1] += first_[node];
  }

  [[nodiscard]] std::span<const Inequality> of(NodeIndex node) const {
    return rows_.subspan(first_[node], first_[node + 1] - first_[node]);
  }

  [[nodiscard]] Dearest dearest(NodeIndex node, const Contention& contention) const {
    Dearest most;
    for (const Inequality& row : of(node)) {
      const double airtime = contention.airtime(row);
      if (airtime > most.airtime) most = {&row, airtime};
    }
    return most;
  }

 private:
  std::span<const Inequality> rows_;
  std::vector<int> first_;
};

}  // namespace tandemcap
