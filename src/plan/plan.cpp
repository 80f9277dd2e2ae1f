#include "tandemcap/plan/plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/loads.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap {
namespace {

double decoded_load(const NodeLoad& load, Side side) {
  return load.crossing(side) > 0 ? load.nested(side) : 0;
}

}  // namespace

std::vector<std::int64_t> whole_packets(std::span<const double> rates, std::int64_t period) {
  std::vector<std::int64_t> packets;
  packets.reserve(rates.size());
  for (const double rate : rates) {
    // The product is within one rounding of the truth, so its floor is at most one short.
    const auto count = static_cast<std::int64_t>(rate * static_cast<double>(period));
    packets.push_back(Fraction{count, period}.value() >= rate ? count : count + 1);
  }
  return packets;
}

std::vector<BySide<std::int64_t>> packets_needed(const Network& network,
                                                 std::span<const std::int64_t> packets) {
  std::vector<BySide<std::int64_t>> needed;
  needed.reserve(network.node_count());
  // Sums of whole numbers below 2^53 are exact.
  for (const NodeLoad& load :
       node_loads(network, std::vector<double>(packets.begin(), packets.end()))) {
    needed.push_back({static_cast<std::int64_t>(decoded_load(load, Side::left)),
                      static_cast<std::int64_t>(decoded_load(load, Side::right))});
  }
  return needed;
}

double schedule_headroom(const Network& network, std::span<const double> rates,
                         const Schedule& schedule, const Census& census) {
  const std::vector<NodeLoad> loads = node_loads(network, rates);
  double headroom = std::numeric_limits<double>::infinity();
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    for (const Side side : both_sides) {
      const double load = decoded_load(loads[node], side);
      if (load == 0) continue;
      const Fraction clean{census.link(node, Link{node, side}.to()).least.count, schedule.period};
      headroom = std::min(headroom, clean.value() / load);
    }
  }
  return headroom;
}

std::optional<Plan> fit_schedule(const Network& network, std::span<const double> rates,
                                 const Schedule& schedule, const Census& census,
                                 std::int64_t most_period) {
  const std::int64_t last =
      std::min({most_period / schedule.period, most_repeats(schedule),
                limits::planner_steps / (network.node_count() + network.source_count())});
  for (std::int64_t repeats = 1; repeats <= last; ++repeats) {
    const std::int64_t period = schedule.period * repeats;
    std::vector<std::int64_t> packets = whole_packets(rates, period);
    const std::vector<double> counts(packets.begin(), packets.end());
    // Each quotient is of whole numbers, far from the precision of a double unless it is exact.
    const double headroom = schedule_headroom(network, counts, schedule, census);
    if (headroom * static_cast<double>(period) > 1 - 1e-12) {
      return Plan{{period, schedule.sequences, schedule.denominators}, std::move(packets)};
    }
  }
  return std::nullopt;
}

}  // namespace tandemcap
