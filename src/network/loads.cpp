#include "network/loads.hpp"

#include "tandemcap/core/error.hpp"
#include "tandemcap/network/routing.hpp"

namespace tandemcap {

std::vector<NodeLoad> node_loads(const Network& network, std::span<const double> rates) {
  if (!network.topology().is_numbered_line()) {
    throw InputError("this works only on a line that is numbered from one end to the other");
  }
  const Routing& routing = network.routing();
  const std::vector<double> by_flow = routing.loads(rates);
  std::vector<NodeLoad> loads(network.node_count());
  for (const Flow& flow : routing.flows()) {
    const double rate = by_flow[routing.index_of(flow)];
    if (rate == 0) continue;
    NodeLoad& load = loads[flow.node];
    for (const NodeIndex next : flow.next) load.crossed[link_of({flow.node, next}).side] = true;
    const Side side = link_of({flow.node, flow.next.front()}).side;
    double& kind = flow.next.size() > 1 ? load.own_both
                   : flow.previous      ? load.relayed[side]
                                        : load.own[side];
    kind = rate;
  }
  return loads;
}

}  // namespace tandemcap
