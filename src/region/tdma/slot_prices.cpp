#include "region/tdma/slot_prices.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>

#include "region/solve/solution.hpp"

namespace tandemcap {
namespace {

/// Grows sets of demands that all conflict, the longest first, within so many tests in all.
class Cliques {
 public:
  Cliques(const Demands& demands, std::int64_t tests)
      : demands_(demands), order_(demands.count()), tests_(tests) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater{},
                             [&](DemandIndex d) { return demands.demands[d].time; });
  }

  std::vector<DemandIndex> grown(std::vector<DemandIndex> clique) {
    for (auto d = order_.begin(); d != order_.end() && tests_ > 0; ++d) {
      if (std::ranges::all_of(clique, [&](DemandIndex other) { return conflict(*d, other); }))
        clique.push_back(*d);
    }
    return clique;
  }

 private:
  bool conflict(DemandIndex one, DemandIndex other) {
    const HopDemand& a = demands_.demands[one];
    const HopDemand& b = demands_.demands[other];
    --tests_;
    if (a.link.from == b.link.from || a.zone == b.zone) return a.mode != b.mode;
    return std::ranges::binary_search(demands_.zone_of(one), b.link.from) ||
           std::ranges::binary_search(demands_.zone_of(other), a.link.from);
  }

  const Demands& demands_;
  std::vector<DemandIndex> order_;
  std::int64_t tests_;
};

}  // namespace

SlotPrices SlotPrices::none(const Demands& wanted) {
  return {std::vector<double>(wanted.count()), std::vector<double>(wanted.nodes)};
}

double SlotPrices::total(const Demands& wanted) const {
  double sum = 0;
  for (DemandIndex d = 0; d < wanted.count(); ++d) sum += demands[d] * wanted.demands[d].time;
  return sum;
}

double SlotPrices::worth_of(const Demands& wanted, const SlotModes& slot,
                            std::span<const DemandIndex> served) const {
  double worth = 0;
  for (const DemandIndex d : served) worth += demands[d];
  for (const ModeIndex mode : slot) worth -= nodes[wanted.modes[mode].node];
  return worth;
}

double SlotPrices::most_earned(const Demands& wanted, double best_slot) const {
  const auto up_to_caps = [&](const std::vector<double>& by_node) {
    return wanted.max_duty * std::accumulate(by_node.begin(), by_node.end(), 0.0);
  };
  // No node earns more than by its dearest mode. Under a tiny cap, that keeps the digits which a
  // slot's worth loses when its charges are subtracted.
  std::vector<double> dearest(wanted.nodes);
  for (const SendMode& mode : wanted.modes)
    dearest[mode.node] = std::max(dearest[mode.node], worth_of(wanted, {}, mode.demands));
  return std::min(best_slot + up_to_caps(nodes), up_to_caps(dearest));
}

SlotPrices prices_of_busiest_node(const Demands& demands) {
  const auto longest_of = [&](const SendMode& mode) {
    return std::ranges::max(mode.demands, {},
                            [&](DemandIndex d) { return demands.demands[d].time; });
  };
  std::vector<double> busy(demands.nodes);
  for (const SendMode& mode : demands.modes)
    busy[mode.node] += demands.demands[longest_of(mode)].time;
  const auto busiest = static_cast<NodeIndex>(std::ranges::max_element(busy) - busy.begin());
  SlotPrices prices = SlotPrices::none(demands);
  prices.nodes[busiest] = demands.max_duty < 1 ? 1 : 0;
  for (const SendMode& mode : demands.modes)
    prices.demands[longest_of(mode)] = mode.node == busiest ? 1 : 0;
  return prices;
}

SlotPrices prices_of_clique(const Demands& demands) {
  SlotPrices prices = SlotPrices::none(demands);
  for (const DemandIndex d : Cliques(demands, 300'000'000).grown({})) prices.demands[d] = 1;
  return prices;
}

SlotPrices with_tying_cliques(const Demands& demands, SlotPrices prices, double time) {
  // So that each clique weighs as much as the first prices do.
  const double price = prices.total(demands) / time;
  Cliques cliques(demands, 30'000'000);
  for (DemandIndex first = 0; first < demands.count(); ++first) {
    if (prices.demands[first] > 0) continue;
    const std::vector<DemandIndex> clique = cliques.grown({first});
    double needed = 0;
    for (const DemandIndex d : clique) needed += demands.demands[d].time;
    if (!bound_closes(needed, time)) continue;
    for (const DemandIndex d : clique) prices.demands[d] += price;
  }
  return prices;
}

}  // namespace tandemcap
