#include "region/tdma/good_slots.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace tandemcap {
namespace {

constexpr int slot_starts = 24;
constexpr int slot_moves = 24;

/// A move forces one demand in, keeps what it can of the slot, and fills the room in this order.
std::vector<DemandIndex> improved_slot(const Demands& demands, const SlotPrices& prices,
                                       std::span<const DemandIndex> order, Random& random) {
  SlotBuilder builder(demands);
  std::vector<DemandIndex> best;
  double most = 0;
  for (int move = 0; move < slot_moves; ++move) {
    if (move > 0) builder.try_add(order[random.below(std::ssize(order))]);
    for (const DemandIndex d : best) builder.try_add(d);
    for (const DemandIndex d : order) builder.try_add(d);
    const SlotModes slot = builder.take();
    std::vector<DemandIndex> served = builder.served_by(slot);
    std::erase_if(served, [&](DemandIndex d) { return prices.demands[d] == 0; });
    const double worth = prices.worth_of(demands, slot, served);
    if (worth < most) continue;
    most = worth;
    best = std::move(served);
  }
  return best;
}

}  // namespace

GoodSlots good_slots(const Demands& demands, const SlotPrices& prices, Random& random) {
  std::vector<DemandIndex> priced;
  for (DemandIndex d = 0; d < demands.count(); ++d) {
    if (prices.demands[d] > 0) priced.push_back(d);
  }
  GoodSlots found{{}, 15 * std::ssize(priced) * slot_starts * slot_moves};
  std::vector<double> appeal(demands.count());
  for (int start = 0; start < slot_starts && !priced.empty(); ++start) {
    for (const DemandIndex d : priced)
      appeal[d] = prices.demands[d] * (start == 0 ? 1 : 0.5 + random.uniform());
    std::ranges::stable_sort(priced, std::greater{}, [&](DemandIndex d) { return appeal[d]; });
    found.served.push_back(improved_slot(demands, prices, priced, random));
  }
  return found;
}

}  // namespace tandemcap
