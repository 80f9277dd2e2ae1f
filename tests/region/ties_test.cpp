// The bottleneck is all that would lower the rate if it alone were a little worse.

#include <gtest/gtest.h>

#include <set>

#include "support/meshes.hpp"
#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::test {
namespace {

Point symmetric_point(const Network& network, Scheme scheme, Solver solver = Solver::automatic) {
  return solve(network, scheme, std::vector<double>(network.source_count(), 1), solver);
}

std::set<Hop> links_named_by(const Point& point) {
  std::set<Hop> links;
  for (const auto* list : {&point.bottlenecks, &point.further_bottlenecks}) {
    for (const Bottleneck& bottleneck : *list) links.insert(bottleneck.hop);
  }
  return links;
}

void expect_all_ties_named(const Network& network, Scheme scheme) {
  constexpr double worse = 1e-4;
  const Point point = symmetric_point(network, scheme);
  const std::set<Hop> named = links_named_by(point);
  const std::span<const Hop> links = network.topology().links();
  for (std::size_t l = 0; l < links.size(); ++l) {
    Radios radios = network.radios();
    radios.loss.clear();
    radios.link_loss = network.link_losses();
    radios.link_loss[l] += worse * (1 - radios.link_loss[l]);
    const double rate = symmetric_point(network.with_radios_on_same_routes(radios), scheme).rate;
    const double share = (1 - rate / point.rate) / worse;
    SCOPED_TRACE(std::string(name_of(scheme)) + ' ' + network.topology().name_of(links[l]));
    EXPECT_TRUE(named.contains(links[l]) ? share > 1e-5 : share < 5e-3) << share;
  }
}

TEST(Bottleneck, HasAllLinksThatTie) {
  for_all(25, [] {
    const Network network = draw_int(0, 1) == 0 ? draw_mesh(7, 4, 4) : draw_network(9, 4);
    for (const Scheme scheme : {Scheme::outer, Scheme::nested, Scheme::nc_aloha, Scheme::tdma})
      expect_all_ties_named(network, scheme);
  });
}

TEST(Bottleneck, LiesAllAlongATwoWayLineForEverySolver) {
  const Network line = make_preset(Family::two_way, 8).with_radios({.loss = {{0.1, 0.1}}});
  // Only the last hop each way has slack, since nobody sends beyond its receiver.
  std::set<Hop> tied(line.topology().links().begin(), line.topology().links().end());
  tied.erase({6, 7});
  tied.erase({1, 0});
  for (const auto& solver : solver_names)
    EXPECT_EQ(links_named_by(symmetric_point(line, Scheme::capacity, solver.value)), tied);
  EXPECT_EQ(symmetric_point(line, Scheme::tdma).bottleneck_count, 14);
  EXPECT_EQ(symmetric_point(make_preset(Family::two_way, 600), Scheme::tdma).bottleneck_count,
            1198);
}

TEST(Bottleneck, HasAllCapsThatTieOnLinesAndGraphs) {
  const Radios capped{.max_duty = 0.05};
  const Network pairs(6, {{0, {1}}, {5, {4}}}, "", capped);
  const Network star = make_preset(Family::star, 4).with_radios(capped);
  for (const Scheme scheme : {Scheme::capacity, Scheme::pure_aloha, Scheme::tdma}) {
    EXPECT_EQ(symmetric_point(pairs, scheme).capped_nodes, (std::vector{0, 5}));
    EXPECT_EQ(symmetric_point(star, scheme).capped_nodes, (std::vector{0, 1, 2}));
  }
}

TEST(Bottleneck, HasAllWholeNodesThatTie) {
  const Network bridges(12, {{2, {4}}, {2, {0}}, {9, {11}}, {9, {7}}});
  std::set<NodeIndex> nodes;
  for (const Bottleneck& bottleneck : symmetric_point(bridges, Scheme::capacity).bottlenecks) {
    if (bottleneck.whole_node) nodes.insert(bottleneck.hop.from);
  }
  EXPECT_EQ(nodes, (std::set{2, 9}));
}

}  // namespace
}  // namespace tandemcap::test
