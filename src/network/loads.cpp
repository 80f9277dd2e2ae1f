#include "tandemcap/network/loads.hpp"

#include <algorithm>

#include "tandemcap/core/compensated_sum.hpp"

namespace tandemcap {
namespace {

/// Relayed traffic, or the change in it from one node to the next.
struct Relayed {
  CompensatedSum rate;
  int sources = 0;
  int active_sources = 0;

  void add(double source_rate, int sign) {
    rate.add(sign * source_rate);
    sources += sign;
    active_sources += source_rate > 0 ? sign : 0;
  }
};

void add_relayed(const Network& network, std::span<const double> rates, Side side,
                 std::vector<NodeLoad>& loads) {
  std::vector<Relayed> changes(loads.size());
  for (int j = 0; j < network.source_count(); ++j) {
    const Source& source = network.sources()[j];
    if (!source.heads(side)) continue;
    loads[source.from].crossed[side] = true;
    changes[std::min(source.from, source.farthest(side)) + 1].add(rates[j], +1);
    changes[std::max(source.from, source.farthest(side))].add(rates[j], -1);
  }
  Relayed running;
  for (std::size_t node = 0; node < loads.size(); ++node) {
    running.rate.add(changes[node].rate);
    running.sources += changes[node].sources;
    running.active_sources += changes[node].active_sources;
    if (running.active_sources == 0) running.rate = {};
    loads[node].relayed[side] = running.rate.value();
    if (running.sources > 0) loads[node].crossed[side] = true;
  }
}

}  // namespace

std::vector<NodeLoad> node_loads(const Network& network, std::span<const double> rates) {
  std::vector<NodeLoad> loads(network.node_count());
  for (int j = 0; j < network.source_count(); ++j) {
    const Source& source = network.sources()[j];
    NodeLoad& load = loads[source.from];
    if (source.heads(Side::left) && source.heads(Side::right)) {
      load.own_both += rates[j];
    } else {
      load.own[source.heads(Side::left) ? Side::left : Side::right] += rates[j];
    }
  }
  for (const Side side : both_sides) add_relayed(network, rates, side, loads);
  return loads;
}

}  // namespace tandemcap
