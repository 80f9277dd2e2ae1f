#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "plan/model/demand.hpp"
#include "plan/search/duty_floor.hpp"
#include "region/solve/solution.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {

/// Rules out periods and denominators without trying them. It never rules out a plan that exists.
///
/// Give each need a weight mu >= 0. Let a be the weight of a node's own needs, and b that of the
/// needs that ask for its silence. Then every plan has
///
///     sum_needs mu log(packets needed / period) <= sum_nodes (a log f + b log(1 - f)).
///
/// The left side depends on the period alone. The right side splits by node, and a node's part is
/// at most its best over the multiples of 1 / d. The weights of the bottlenecks make it tight.
class PeriodFilter {
 public:
  PeriodFilter(const Demand& demand, const Point& optimum, double most_duty);

  /// What all nodes may lose together, where each need is `unit` of the slots.
  [[nodiscard]] double allowance(const Needs& needs, double unit) const;
  /// The same in a frame of this length. Each is worked out once, until `forget`.
  double allowance(Demand& demand, std::int64_t slots, std::int64_t& steps);
  void forget() { allowances_.clear(); }

  /// What these nodes lose, against real duty factors, on the grids that they have in the floor.
  [[nodiscard]] double loss(std::span<const NodeIndex> nodes, const DutyFloor& floor) const;
  /// a + b: how much the node matters to the rate.
  [[nodiscard]] double stake(NodeIndex node) const {
    return stakes_[node].sending + stakes_[node].silent;
  }

 private:
  void add(const Demand& demand, const Bottleneck& bottleneck);

  double most_duty_;
  Needs weights_;
  std::vector<NodeStake> stakes_;
  std::vector<double> best_values_;
  double best_total_ = 0;
  std::unordered_map<std::int64_t, double> allowances_;
};

}  // namespace tandemcap
