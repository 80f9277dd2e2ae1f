#include "simulation/medium/stream_air.hpp"

#include <algorithm>
#include <cmath>

namespace tandemcap {
namespace {

/// The sender, and all that it reaches over so many links.
std::vector<NodeIndex> within_reach(const Topology& topology, NodeIndex sender, int reach) {
  std::vector<NodeIndex> found{sender};
  std::vector<bool> known(topology.node_count());
  known[sender] = true;
  for (std::size_t next = 0; reach > 0 && next < found.size(); --reach) {
    for (const std::size_t end = found.size(); next < end; ++next) {
      for (const NodeIndex receiver : topology.receivers_of(found[next])) {
        if (!known[receiver]) found.push_back(receiver);
        known[receiver] = true;
      }
    }
  }
  return found;
}

}  // namespace

StreamAir::StreamAir(const Network& network, const Conditions& conditions, Random random)
    : stations_(network.node_count()) {
  const Topology& topology = network.topology();
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    Station& station = stations_[node];
    Random own = random.stream(node);
    for (const NodeIndex receiver : topology.receivers_of(node)) {
      const LossChain chain = LossChain::of(network.loss_on({node, receiver}), conditions.burst);
      station.paths.push_back({receiver, LossProcess(chain, own.stream(receiver))});
    }
    const double speed = 1 + conditions.drift * (2 * own.uniform() - 1);
    station.slot = std::llround(ticks_per_slot / speed);
    station.disturbed = within_reach(topology, node, network.radios().interference);
  }
}

void StreamAir::begin(NodeIndex sender, Ticks start) {
  const Ticks end = start + slot_of(sender);
  for (const NodeIndex node : stations_[sender].disturbed) {
    Station& station = stations_[node];
    station.alone = station.busy_until <= start ? std::optional(sender) : std::nullopt;
    station.busy_until = std::max(station.busy_until, end);
  }
}

}  // namespace tandemcap
