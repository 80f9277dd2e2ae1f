#include "tandemcap/network/network.hpp"

#include <gtest/gtest.h>

#include "network/loads.hpp"
#include "support/property.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::test {
namespace {

TEST(Network, RefusesWhatIsNotANetwork) {
  EXPECT_THROW(Network(1, {{0, {0}}}), InputError);
  EXPECT_THROW(Network(3, {}), InputError);
  EXPECT_THROW(Network(3, {{3, {0}}}), InputError);
  EXPECT_THROW(Network(3, {{0, {-1}}}), InputError);
  EXPECT_THROW(Network(3, {{0, {}}}), InputError);
  EXPECT_THROW(Network(3, {{1, {0, 1}}}), InputError);
}

TEST(Network, TakesTheLongestLineAndNoLonger) {
  EXPECT_EQ(make_preset(Family::all_to_all, limits::nodes).source_count(), limits::sources);
  EXPECT_THROW(make_preset(Family::one_way, limits::nodes + 1), InputError);
}

TEST(Network, SortsAndMergesDestinations) {
  EXPECT_EQ(Network(5, {{1, {4, 0, 4}}}), Network(5, {{1, {0, 4}}}));
}

TEST(Network, KnowsWhenItIsBidirectional) {
  EXPECT_TRUE(multicast_example().bidirectional());
  EXPECT_TRUE(make_preset(Family::one_way, 4).bidirectional());
  EXPECT_FALSE(make_preset(Family::gather, 4).bidirectional());
}

TEST(Loads, MatchAWalkOverEverySource) {
  for_all(200, [] {
    const Network network = draw_network(12, 6);
    const std::vector<double> rates = draw_direction(network);
    const std::vector<NodeLoad> loads = node_loads(network, rates);
    const NodeIndex node = draw_int(0, network.node_count() - 1);
    BySide<double> crossing;
    BySide<bool> crossed;
    for (int j = 0; j < network.source_count(); ++j) {
      const Source& source = network.sources()[j];
      const BySide<bool> crosses{source.from >= node && source.to.front() < node,
                                 source.from <= node && source.to.back() > node};
      for (const Side side : both_sides) {
        crossing[side] += crosses[side] ? rates[j] : 0;
        crossed[side] = crossed[side] || (crosses[side] && rates[j] > 0);
      }
    }
    for (const Side side : both_sides) {
      EXPECT_EQ(loads[node].crossing(side), crossing[side]);
      EXPECT_EQ(loads[node].crossed[side], crossed[side]);
    }
  });
}

TEST(Loads, KeepAWeakFlowAfterAStrongOneEnds) {
  const Network network(6, {{0, {2}}, {0, {5}}});
  EXPECT_DOUBLE_EQ(node_loads(network, std::vector{1.0, 1e-12})[4].relayed.right, 1e-12);
}

}  // namespace
}  // namespace tandemcap::test
