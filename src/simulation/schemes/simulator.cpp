#include "simulation/schemes/simulator.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "tandemcap/network/routing.hpp"

namespace tandemcap {

void Simulator::test(const ClaimTest& /*test*/, Check& /*check*/) const {
  throw std::logic_error("a scheme that has rows has no test");
}

const Simulator& simulator_of(Scheme scheme) {
  switch (traits_of(scheme).node.value_or(NodeKind::block)) {
    case NodeKind::aloha:
      return aloha_simulator();
    case NodeKind::tdma:
      return tdma_simulator();
    case NodeKind::stream:
      return stream_simulator();
    case NodeKind::block:
      break;
  }
  return block_simulator();
}

Scheme guide_of(Scheme scheme) {
  if (has_rows(scheme)) return scheme;
  return traits_of(scheme).clock == Clock::none ? Scheme::pure_aloha : Scheme::slotted_aloha;
}

bool has_opposite_flows(const Network& network) {
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    std::vector<Hop> turns;
    for (const Flow& flow : network.routing().flows_at(node)) {
      if (flow.previous && flow.next.size() == 1) turns.push_back({*flow.previous, flow.next[0]});
    }
    const auto has_opposite = [&](Hop turn) {
      return std::ranges::binary_search(turns, turn.reversed());
    };
    if (std::ranges::any_of(turns, has_opposite)) return true;
  }
  return false;
}

}  // namespace tandemcap
