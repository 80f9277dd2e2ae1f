#pragma once

#include <cstdint>
#include <vector>

#include "core/random.hpp"
#include "region/tdma/best_slot.hpp"

namespace tandemcap {

struct GoodSlots {
  /// The priced demands that each slot serves.
  std::vector<std::vector<DemandIndex>> served;
  std::int64_t steps = 0;
};

/// Slots of high worth, by local search from several greedy starts. Unlike `best_slot` it proves
/// nothing, but it is quick and gives many.
GoodSlots good_slots(const Demands& demands, const SlotPrices& prices, Random& random);

}  // namespace tandemcap
