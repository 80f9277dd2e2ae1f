#pragma once

#include <cstdint>
#include <vector>

#include "region/tdma/slot_prices.hpp"

namespace tandemcap {

struct BestSlot {
  /// No slot is worth more, after its charges.
  double bound = 0;
  /// Demands that one slot can serve, worth the bound; none if the steps ran out.
  std::vector<DemandIndex> served;
  std::int64_t steps = 0;
};

/// The heaviest independent set among the priced demands, where two conflict if a node would need
/// two modes, or one's sender is in the other's zone. A charge counts as the worth of staying
/// silent.
BestSlot best_slot(const Demands& demands, const SlotPrices& prices, std::int64_t most_steps);

}  // namespace tandemcap
