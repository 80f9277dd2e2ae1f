#include "support/meshes.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>

#include "support/property.hpp"

namespace tandemcap::test {
namespace {

bool disturbs(const Network& network, NodeIndex sender, NodeIndex receiver) {
  std::set<NodeIndex> reached{sender};
  for (int hops = 0; hops < network.radios().interference; ++hops) {
    const std::set<NodeIndex> before = reached;
    for (const Hop& link : network.topology().links()) {
      if (before.contains(link.from)) reached.insert(link.to);
    }
  }
  return reached.contains(receiver);
}

/// A source as one of its senders sees it.
struct Leg {
  std::optional<NodeIndex> previous;
  std::set<NodeIndex> next;
  double rate = 0;
};

std::vector<Leg> legs_at(NodeIndex node, const Network& network, std::span<const double> rates) {
  std::vector<Leg> legs;
  for (int j = 0; j < network.source_count(); ++j) {
    Leg leg{{}, {}, rates[j]};
    for (const Hop& hop : network.route_of(j)) {
      if (hop.to == node) leg.previous = hop.from;
      if (hop.from == node) leg.next.insert(hop.to);
    }
    if (!leg.next.empty() && leg.rate > 0) legs.push_back(leg);
  }
  return legs;
}

}  // namespace

Network draw_mesh(int most_nodes, int most_sources, int most_further_links) {
  const int nodes = draw_int(3, most_nodes);
  std::vector<Hop> links;
  for (NodeIndex node = 1; node < nodes; ++node) {
    links.push_back({node, draw_int(0, node - 1)});
    links.push_back(links.back().reversed());
  }
  const auto other_than = [&](NodeIndex node) { return (node + draw_int(1, nodes - 1)) % nodes; };
  for (int further = draw_int(0, most_further_links); further > 0; --further) {
    const NodeIndex from = draw_int(0, nodes - 1);
    links.push_back({from, other_than(from)});
    if (draw_int(0, 2) > 0) links.push_back(links.back().reversed());
  }
  const Topology topology({nodes}, links);
  std::vector<Source> sources(draw_int(1, most_sources));
  for (Source& source : sources) {
    source.from = draw_int(0, nodes - 1);
    for (int count = std::max(1, draw_int(-1, 3)); count > 0; --count)
      source.to.push_back(other_than(source.from));
  }
  Radios radios{.interference = draw_int(1, 2),
                .max_duty = draw_int(0, 1) == 0 ? 1 : draw_int(1, 9) / 20.0};
  if (draw_int(0, 1) == 0) radios.link_loss.resize(topology.links().size());
  for (double& loss : radios.link_loss) loss = draw_int(0, 50) / 100.0;
  return {topology, sources, "", radios};
}

Network with_stated_routes(const Network& network) {
  std::vector<Source> sources = network.sources();
  for (int j = 0; j < network.source_count(); ++j) sources[j].route = network.route_of(j);
  return network.with_sources(sources);
}

double mesh_rate(const Network& network, Scheme scheme, std::span<const double> direction,
                 std::span<const double> duty_factors) {
  double worst = 0;
  for (NodeIndex u = 0; u < network.node_count(); ++u) {
    const auto time = [&](double load, const std::set<NodeIndex>& receivers) {
      double success = duty_factors[u];
      for (const NodeIndex v : receivers) success *= 1 - network.loss_on({u, v});
      for (NodeIndex k = 0; k < network.node_count(); ++k) {
        if (k == u ||
            std::ranges::none_of(receivers, [&](NodeIndex v) { return disturbs(network, k, v); }))
          continue;
        success *=
            scheme == Scheme::pure_aloha ? std::exp(-2 * duty_factors[k]) : 1 - duty_factors[k];
      }
      return load > 0 ? load / success : 0;
    };
    const std::vector<Leg> legs = legs_at(u, network, direction);
    if (is_aloha(scheme)) {
      double busy = 0;
      std::map<Hop, double> passing;
      for (const Leg& leg : legs) {
        const bool pairable = scheme == Scheme::nc_aloha && leg.previous && leg.next.size() == 1;
        (pairable ? passing[{*leg.previous, *leg.next.begin()}] : busy) += time(leg.rate, leg.next);
      }
      for (const auto& [way, needed] : passing) {
        busy += passing.contains(way.reversed()) ? std::max(needed, passing[way.reversed()]) / 2
                                                 : needed;
      }
      worst = std::max(worst, busy);
      continue;
    }
    for (const NodeIndex v : network.topology().receivers_of(u)) {
      if (std::ranges::none_of(legs, [&](const Leg& leg) { return leg.next.contains(v); }))
        continue;
      double load = 0;
      for (const Leg& leg : legs) {
        if (scheme == Scheme::nested ? leg.previous != v : leg.next.contains(v)) load += leg.rate;
      }
      worst = std::max(worst, time(load, {v}));
    }
  }
  return 1 / worst;
}

void expect_sound_schedule(const Network& network, const Point& point) {
  double time = 0;
  std::vector<double> sending(network.node_count());
  std::map<Hop, double> carried;
  for (const SlotKind& kind : point.schedule) {
    time += kind.share;
    for (const Transmission& send : kind.sends) {
      sending[send.node] += kind.share;
      for (const NodeIndex receiver : send.to) {
        carried[{send.node, receiver}] += kind.share * (1 - network.loss_on({send.node, receiver}));
        for (const Transmission& other : kind.sends)
          EXPECT_TRUE(&other == &send || !disturbs(network, other.node, receiver));
      }
    }
  }
  EXPECT_LE(time, 1);
  EXPECT_LE(std::ranges::max(sending), network.radios().max_duty);
  std::map<Hop, double> needed;
  for (int j = 0; j < network.source_count(); ++j) {
    for (const Hop& hop : network.route_of(j)) needed[hop] += point.rates()[j];
  }
  for (const auto& [hop, load] : needed) EXPECT_GE(carried[hop], load * (1 - 1e-12));
}

}  // namespace tandemcap::test
