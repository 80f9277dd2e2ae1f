#include "plan/search/given_schedule.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "network/loads.hpp"
#include "plan/model/loss.hpp"
#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

/// One load, and the clean slots of a period that it has at the worst offsets.
struct Provision {
  double load = 0;
  std::int64_t clean = 0;
  double loss = 0;
};

/// Stops at the first of which `holds` is false.
template <class Holds>
bool all_provisions(const Network& network, std::span<const double> rates, const Supply& supply,
                    const Holds& holds) {
  const std::span<const Hop> hops = network.topology().links();
  const std::vector<LinkLoad> links = plan_loads(network, rates).links;
  for (std::size_t i = 0; i < hops.size(); ++i) {
    if (links[i].crossing > 0 &&
        !holds(Provision{links[i].needed(supply.code),
                         supply.census.link(hops[i].from, hops[i].to).least.count,
                         network.loss_on(hops[i])}))
      return false;
  }
  if (supply.code == Code::nested) return true;
  const std::vector<NodeLoad> loads = node_loads(network, rates);
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    const NodeLoad& load = loads[node];
    const std::optional<CountRange>& either = supply.either_side[node];
    const double distinct = load.own_total() + std::max(load.relayed.left, load.relayed.right);
    if (either && !holds(Provision{distinct, either->least.count})) return false;
  }
  return true;
}

std::int64_t most_periods(const Network& network, const Supply& supply, const PlanBounds& bounds) {
  const Schedule& schedule = supply.schedule;
  if (schedule.period > bounds.most_period) return 0;
  std::int64_t most =
      std::min(bounds.most_slots / schedule.period,
               limits::planner_steps / (network.node_count() + network.source_count()));
  if (!network.radios().lossy()) {
    most = std::min(most, std::min(bounds.most_period, limits::period) / schedule.period);
    if (supply.code == Code::steered) return most;
    if (network.topology().is_line())
      return std::min(most, most_repeats(schedule, supply.census.reach));
  }
  // A frame is one codeword.
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    most = std::min(most, limits::codeword / std::max<std::int64_t>(1, schedule.frame(node)));
  return most;
}

/// The nodes that have load on both sides.
std::vector<NodeIndex> two_sided_nodes(const Network& network, std::span<const double> rates) {
  const std::vector<NodeLoad> loads = node_loads(network, rates);
  std::vector<NodeIndex> nodes;
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    if (loads[node].crossing(Side::left) > 0 && loads[node].crossing(Side::right) > 0)
      nodes.push_back(node);
  }
  return nodes;
}

}  // namespace

CountedPlan count_schedule(const Network& network, Plan plan, std::span<const double> rates,
                           Effort effort) {
  Census census = census_of(network, plan.schedule, effort);
  std::vector<std::optional<CountRange>> either_side;
  if (plan.code == Code::steered) {
    either_side.resize(network.node_count());
    for (CountRange& range :
         clean_on_either_side(plan.schedule, two_sided_nodes(network, rates), census.reach, effort))
      either_side[range.nodes.front()] = std::move(range);
  }
  const std::int64_t repeats = plan.span;
  return {std::move(plan), std::move(census), repeats, std::move(either_side)};
}

CountedPlan count_or_bound(const Network& network, Plan plan, std::span<const double> rates,
                           Effort effort) {
  try {
    return count_schedule(network, plan, rates, effort);
  } catch (const WorkLimitError&) {
    return count_schedule(network, std::move(plan), rates, Effort::bounds);
  }
}

double headroom_of(const Network& network, std::span<const double> rates, const Supply& supply) {
  double headroom = std::numeric_limits<double>::infinity();
  all_provisions(network, rates, supply, [&](const Provision& provision) {
    const double clean = Fraction{provision.clean, supply.schedule.period}.value();
    headroom = std::min(headroom, clean * (1 - provision.loss) / provision.load);
    return true;
  });
  return headroom;
}

bool carries(const Network& network, std::span<const std::int64_t> packets, const Supply& supply,
             std::int64_t periods, const Reliability& reliability) {
  // Sums of whole numbers below 2^53 are exact.
  const std::vector<double> counts(packets.begin(), packets.end());
  return all_provisions(network, counts, supply, [&](const Provision& provision) {
    const auto needed = static_cast<std::int64_t>(provision.load);
    const std::int64_t clean = provision.clean * periods;
    const std::int64_t sent = supply.code == Code::steered ? std::min(clean, needed) : clean;
    return chance_of_too_few(sent, needed, Hazard{provision.loss, reliability.burst}) <=
           reliability.frame_error;
  });
}

std::optional<Plan> fit_frames(const Network& network, std::span<const double> rates,
                               const Supply& supply, const Reliability& reliability,
                               const PlanBounds& bounds) {
  const std::int64_t period = supply.schedule.period;
  const std::int64_t last = most_periods(network, supply, bounds);
  for (std::int64_t periods = std::max<std::int64_t>(1, ceil_div(bounds.least_slots, period));
       periods <= last; ++periods) {
    poll_interrupt();
    std::vector<std::int64_t> packets = whole_packets(rates, period * periods);
    if (!carries(network, packets, supply, periods, reliability)) continue;
    Plan plan{supply.schedule, std::move(packets)};
    plan.code = supply.code;
    (network.radios().lossy() ? plan.span : plan.schedule.period) *= periods;
    if (!fits_field(network, plan)) break;
    return plan;
  }
  return std::nullopt;
}

}  // namespace tandemcap
