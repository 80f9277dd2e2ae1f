#include "plan/search/period_filter.hpp"

#include <algorithm>
#include <cmath>

#include "region/solve/solution.hpp"

namespace tandemcap {
namespace {

/// Covers the rounding in every comparison here.
constexpr double filter_margin = 1e-9;

}  // namespace

PeriodFilter::PeriodFilter(const Demand& demand, const Point& optimum, double most_duty)
    : most_duty_(most_duty),
      weights_{std::vector<double>(demand.links().size()), std::vector<double>(demand.nodes())},
      stakes_(demand.nodes()) {
  for (const Bottleneck& bottleneck : optimum.bottlenecks) add(demand, bottleneck);
  for (const Bottleneck& bottleneck : optimum.further_bottlenecks) add(demand, bottleneck);
  for (const NodeStake& stake : stakes_) {
    best_values_.push_back(stake.best_value(Timing::slotted, most_duty_));
    best_total_ += best_values_.back();
  }
}

// A slot that is clean on either side needs silence at least from the nodes that disturb both.
void PeriodFilter::add(const Demand& demand, const Bottleneck& bottleneck) {
  const NodeIndex node = bottleneck.hop.from;
  const auto weigh = [&](double& weight, std::span<const NodeIndex> rivals) {
    weight += bottleneck.weight;
    stakes_[node].sending += bottleneck.weight;
    for (const NodeIndex rival : rivals) stakes_[rival].silent += bottleneck.weight;
  };
  const int first = demand.first_link(node);
  if (!bottleneck.whole_node) {
    for (int link = first; link < demand.first_link(node + 1); ++link) {
      if (demand.links()[link].hop == bottleneck.hop)
        weigh(weights_.links[link], demand.links()[link].rivals);
    }
  } else if (demand.endless().either[node] > 0) {
    std::vector<NodeIndex> shared = demand.links()[first].rivals;
    std::erase_if(shared, [&](NodeIndex rival) {
      return std::ranges::count(demand.links()[first + 1].rivals, rival) == 0;
    });
    weigh(weights_.either[node], shared);
  }
}

double PeriodFilter::allowance(const Needs& needs, double unit) const {
  double demand = 0;
  for (const auto kind : {&Needs::links, &Needs::either}) {
    for (std::size_t i = 0; i < (needs.*kind).size(); ++i) {
      const double weight = (weights_.*kind)[i];
      if (weight > 0) demand += weight * std::log((needs.*kind)[i] * unit);
    }
  }
  return best_total_ - demand + filter_margin;
}

double PeriodFilter::allowance(Demand& demand, std::int64_t slots, std::int64_t& steps) {
  const auto [known, is_new] = allowances_.try_emplace(slots);
  if (is_new) {
    steps += demand.steps();
    known->second = allowance(demand.in_frame(slots), 1 / static_cast<double>(slots));
  }
  return known->second;
}

double PeriodFilter::loss(std::span<const NodeIndex> nodes, const DutyFloor& floor) const {
  double lost = 0;
  for (const NodeIndex node : nodes) {
    const NodeStake& stake = stakes_[node];
    if (stake.sending + stake.silent == 0) continue;
    // The value is concave, so the best multiple is next to its peak, or the least allowed.
    const auto size = static_cast<double>(floor.grid(node).denominator);
    const double below = std::floor(size * stake.best_duty_factor(Timing::slotted, most_duty_));
    const auto value = [&](double numerator) {
      return stake.value(Timing::slotted,
                         std::clamp(numerator / size, floor.duty_factor(node), most_duty_));
    };
    lost += best_values_[node] - std::max(value(below), value(below + 1));
  }
  return lost;
}

}  // namespace tandemcap
