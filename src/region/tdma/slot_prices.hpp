#pragma once

#include <span>
#include <vector>

#include "region/tdma/demands.hpp"

namespace tandemcap {

/// None is negative.
struct SlotPrices {
  /// What serving each demand for a unit of time is worth.
  std::vector<double> demands;
  /// What each node is charged for sending, on account of its cap.
  std::vector<double> nodes;

  static SlotPrices none(const Demands& wanted);

  /// What all demands cost at t = 1.
  [[nodiscard]] double total(const Demands& wanted) const;
  /// After its charges.
  [[nodiscard]] double worth_of(const Demands& wanted, const SlotModes& slot,
                                std::span<const DemandIndex> served) const;
  /// The most that a schedule earns in a unit of time, if no slot is worth more than `best_slot`.
  [[nodiscard]] double most_earned(const Demands& wanted, double best_slot) const;
};

/// A price of 1 for the longest demand of each mode of the busiest node, and for its cap.
SlotPrices prices_of_busiest_node(const Demands& demands);

/// A price of 1 for demands that all conflict, the longest first.
SlotPrices prices_of_clique(const Demands& demands);

/// Prices that prove this `time` to be needed, joined by cliques that prove it too, as many as a
/// greedy search finds.
SlotPrices with_tying_cliques(const Demands& demands, SlotPrices prices, double time);

}  // namespace tandemcap
