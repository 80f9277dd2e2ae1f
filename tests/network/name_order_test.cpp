#include "network/name_order.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/network/traffic.hpp"
#include "tandemcap/region/route_search.hpp"

namespace tandemcap::test {
namespace {

/// The same nodes and links, listed in another order.
Topology relisted(const Topology& topology) {
  std::vector<NodeIndex> order(topology.node_count());
  std::iota(order.begin(), order.end(), 0);
  for (int i = 1; i < std::ssize(order); ++i) std::swap(order[i], order[draw_int(0, i)]);
  return topology.restricted_to(order);
}

Network around_its_centre(const Topology& topology, TrafficPattern pattern) {
  return {topology, sources_for(topology, pattern, most_central_node(topology, {}))};
}

std::set<std::set<std::string>> routes_by_name(const Network& network) {
  std::set<std::set<std::string>> routes;
  for (int j = 0; j < network.source_count(); ++j) {
    std::set<std::string> hops;
    for (const Hop& hop : network.route_of(j)) hops.insert(network.topology().name_of(hop));
    routes.insert(hops);
  }
  return routes;
}

TEST(NameOrder, TakesDigitsAsNumbers) {
  const std::vector<std::string> names{"n10", "10", "n2", "n", "9", "n2b", "09", "n2a1", "a"};
  std::vector<std::string> sorted;
  for (const NodeIndex node : nodes_by_name(Topology::line({9, names})))
    sorted.push_back(names[node]);
  EXPECT_EQ(sorted,
            (std::vector<std::string>{"09", "9", "10", "a", "n", "n2", "n2a1", "n2b", "n10"}));
}

TEST(NameOrder, GivesTheSameHubAndRoutesInAnyListing) {
  for_all(40, [] {
    const Topology grid = make_grid(draw_int(2, 5), draw_int(2, 4)).topology();
    const TrafficPattern pattern = traffic_names.at(draw_int(0, 5)).value;
    EXPECT_EQ(routes_by_name(around_its_centre(relisted(grid), pattern)),
              routes_by_name(around_its_centre(grid, pattern)));
  });
}

TEST(NameOrder, GivesTheSameBestRoutesInAnyListing) {
  const auto best_routes = [](const Topology& topology) {
    const Network network(topology, sources_for(topology, TrafficPattern::gather,
                                                topology.find_node("9").value_or(0)));
    const BestRoutes best = search_routes(network, Scheme::nested, std::vector(8, 1.0));
    EXPECT_FALSE(best.gain.moved_sources.empty());
    return routes_by_name(best.network);
  };
  const Topology grid = make_grid(3, 3).topology();
  const auto expected = best_routes(grid);
  for_all(3, [&] { EXPECT_EQ(best_routes(relisted(grid)), expected); });
}

}  // namespace
}  // namespace tandemcap::test
