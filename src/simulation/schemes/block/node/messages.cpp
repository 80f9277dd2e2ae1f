#include "simulation/schemes/block/node/messages.hpp"

#include <algorithm>
#include <map>

#include "tandemcap/network/routing.hpp"

namespace tandemcap {
namespace {

/// A source at a node of its route.
struct Stopover {
  int source = 0;
  int hops = 0;
};

struct Inflow {
  std::vector<Stopover> relayed;
  std::vector<int> delivered;
};

/// What reaches one node.
struct Traffic {
  std::vector<Stopover> own;
  std::map<NodeIndex, Inflow> inflows;
  /// The neighbours that take anything from it.
  int listeners = 0;
};

std::vector<Traffic> follow_routes(Agreement& agreement) {
  const Network& network = agreement.network;
  std::vector<Traffic> traffic(network.node_count());
  std::vector<int> hops_to(network.node_count());
  agreement.hops.resize(network.source_count());
  for (int j = 0; j < network.source_count(); ++j) {
    const Source& source = network.sources()[j];
    agreement.hops[j].assign(source.to.size(), 1);
    if (agreement.plan.packets[j] == 0) continue;
    hops_to[source.from] = 0;
    for (const FlowIndex index : network.routing().flows_of(j)) {
      const auto& [node, previous, next_hops] = network.routing().flows()[index];
      (previous ? traffic[node].inflows[*previous].relayed : traffic[node].own)
          .push_back({j, hops_to[node]});
      for (const NodeIndex next : next_hops) {
        hops_to[next] = hops_to[node] + 1;
        const auto [inflow, is_new] = traffic[next].inflows.try_emplace(node);
        if (is_new) ++traffic[node].listeners;
        if (std::ranges::binary_search(source.to, next)) inflow->second.delivered.push_back(j);
      }
    }
    std::ranges::transform(source.to, agreement.hops[j].begin(),
                           [&](NodeIndex node) { return hops_to[node]; });
  }
  return traffic;
}

// Nearer sources come first in a block, so along a line a message is relayed in one piece.
Part part_of(NodeIndex node, const std::vector<Traffic>& traffic, const Plan& plan) {
  Part part;
  const auto add = [&](std::vector<Stopover> stopovers) {
    std::ranges::stable_sort(stopovers, {}, &Stopover::hops);
    for (const auto& [source, hops] : stopovers) {
      part.cargo.push_back({source, {part.packets, plan.packets[source]}, hops});
      part.packets += plan.packets[source];
    }
  };
  add(traffic[node].own);
  part.own_packets = part.packets;
  int known_blocks = 0;
  for (const bool known : {false, true}) {
    part.common_packets = part.packets;
    for (const auto& [from, inflow] : traffic[node].inflows) {
      if (known != (!inflow.relayed.empty() && traffic[from].inflows.contains(node))) continue;
      Feed& feed =
          part.feeds.emplace_back(Feed{from, {part.packets, 0}, {std::ssize(part.cargo), 0}});
      add(inflow.relayed);
      feed.block.count = part.packets - feed.block.first;
      feed.cargo.count = std::ssize(inflow.relayed);
      known_blocks += known ? 1 : 0;
    }
  }
  if (known_blocks > 1 && traffic[node].listeners > 2) part.coding = Part::Coding::systematic;
  return part;
}

}  // namespace

void lay_out_messages(Agreement& agreement) {
  const std::vector<Traffic> traffic = follow_routes(agreement);
  std::vector<Part>& parts = agreement.parts;
  // By node, then by source: its place among the node's cargo.
  std::vector<std::map<int, int>> places(traffic.size());
  for (NodeIndex node = 0; node < std::ssize(traffic); ++node) {
    const Part& part = parts.emplace_back(part_of(node, traffic, agreement.plan));
    for (int i = 0; i < std::ssize(part.cargo); ++i) places[node][part.cargo[i].source] = i;
  }
  for (NodeIndex node = 0; node < std::ssize(traffic); ++node) {
    for (Feed& feed : parts[node].feeds) {
      for (Cargo& cargo : std::span(parts[node].cargo).subspan(feed.cargo.first, feed.cargo.count))
        cargo.origin = places[feed.from].at(cargo.source);
      for (const int source : traffic[node].inflows.at(feed.from).delivered)
        feed.delivered.push_back(places[feed.from].at(source));
    }
  }
}

}  // namespace tandemcap
