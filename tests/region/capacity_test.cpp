#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/random.hpp"
#include "support/lines.hpp"
#include "support/property.hpp"
#include "support/reference.hpp"
#include "support/region.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

void expect_reference(Solver solver, int most_nodes) {
  const std::vector<CapacityCase> cases = capacity_cases();
  EXPECT_EQ(cases.size(), 28U);
  for (const CapacityCase& entry : cases) {
    if (entry.network.node_count() > most_nodes) continue;
    SCOPED_TRACE(entry.label.substr(0, 300));
    EXPECT_TRUE(entry.rates.contains(Scheme::capacity));
    for (const auto& [scheme, expected] : entry.rates) {
      EXPECT_NEAR(rate_of(entry.network, scheme, entry.direction, solver) / expected, 1, 1e-7);
    }
  }
}

TEST(Capacity, MatchesTheReference) { expect_reference(Solver::automatic, 100'000); }
TEST(Capacity, MatchesTheReferenceWithNewton) { expect_reference(Solver::newton, 100'000); }
TEST(Capacity, MatchesTheReferenceWithNlopt) { expect_reference(Solver::nlopt, 20); }

TEST(Capacity, OfTheBridgeIsHeldDownByItsMiddleNode) {
  const Point point = solve(bridge_network(), Scheme::capacity, std::vector{1.0, 1.0});
  const double truth = std::sqrt(2.0) - 1;
  EXPECT_NEAR(point.rate, truth, 1e-10);
  EXPECT_GE(point.upper_bound, truth);
  EXPECT_TRUE(point.certified());
  EXPECT_TRUE(point.bottlenecks.at(0).whole_node);
  EXPECT_EQ(point.bottlenecks.at(0).hop.from, 2);
}

TEST(Capacity, NamesOnlyLinksWhereItMeetsOuter) {
  const Point point = solve(bridge_network(), Scheme::capacity, std::vector{1.0, 3.0});
  EXPECT_NEAR(point.rate, 1.0 / 6, 1e-9);
  EXPECT_FALSE(point.bottlenecks.empty());
  EXPECT_TRUE(std::ranges::none_of(point.bottlenecks, &Bottleneck::whole_node));
}

TEST(Capacity, LiesBetweenTheOtherSchemes) {
  int apart = 0;
  for_all(200, [&] {
    const Network network = draw_network(10, 5);
    const std::vector<double> direction = draw_direction(network);
    const auto rate = [&](Scheme scheme) { return rate_of(network, scheme, direction); };
    const double capacity = rate(Scheme::capacity);
    const double nested = rate(Scheme::nested);
    const double outer = rate(Scheme::outer);
    EXPECT_LE(nested, capacity * (1 + 1e-8));
    EXPECT_LE(rate(Scheme::nc_aloha), capacity * (1 + 1e-8));
    EXPECT_LE(capacity, outer * (1 + 1e-8));
    if (nested * 1.001 < capacity && capacity * 1.001 < outer) ++apart;
  });
  EXPECT_GE(apart, 10);
}

TEST(Capacity, IsNestedAndOuterOnBidirectionalLines) {
  for_all(100, [] {
    const Network network = draw_bidirectional_network(10, 5);
    const std::vector<double> direction = draw_direction(network);
    const double capacity = rate_of(network, Scheme::capacity, direction);
    EXPECT_NEAR(rate_of(network, Scheme::nested, direction) / capacity, 1, 1e-8);
    EXPECT_NEAR(rate_of(network, Scheme::outer, direction) / capacity, 1, 1e-8);
  });
}

TEST(Capacity, MirroringAndTheSolverChangeNoRate) {
  for_all(150, [] {
    const Network network = draw_network(10, 6);
    const std::vector<double> direction = draw_direction(network);
    const double rate = rate_of(network, Scheme::capacity, direction, Solver::nlopt);
    EXPECT_NEAR(rate_of(network, Scheme::capacity, direction, Solver::newton) / rate, 1, 1e-8);
    EXPECT_NEAR(rate_of(network.mirrored(), Scheme::capacity, direction) / rate, 1, 1e-8);
  });
}

TEST(Capacity, NamesANodeWheneverItIsBelowOuter) {
  int below = 0;
  for_all(200, [&] {
    const Network network = draw_network(10, 5);
    const std::vector<Point> points =
        solve(network, std::vector{Scheme::capacity, Scheme::outer}, draw_direction(network));
    const bool is_below = !bounds_meet(points[0].rate, points[1].upper_bound);
    EXPECT_EQ(points[0].bottlenecks.at(0).whole_node, is_below);
    below += is_below ? 1 : 0;
  });
  EXPECT_GE(below, 20);
}

TEST(Capacity, ClosesOnLongLinesWhereEveryNodeIsNearlyTight) {
  for (const int reach : {1, 3}) {
    const Network comb = comb_network(300).with_radios({.interference = reach});
    Random random(reach);
    for (const double spread : {0.0, 1e-6, 1e-2}) {
      std::vector<double> direction(comb.source_count());
      for (double& weight : direction) weight = 1 + spread * random.uniform();
      EXPECT_LT(rate_of(comb, Scheme::capacity, direction),
                0.99 * rate_of(comb, Scheme::outer, direction));
    }
  }
}

TEST(Capacity, DoesNotDependOnTheSchemesAskedForBesideIt) {
  for_all(50, [] {
    const Network network = draw_network(8, 5);
    const std::vector<double> direction = draw_direction(network);
    const Point alone = solve(network, Scheme::capacity, direction);
    const Point last =
        solve(network, std::vector{Scheme::nested, Scheme::outer, Scheme::capacity}, direction)[2];
    EXPECT_EQ(alone.duty_factors, last.duty_factors);
    EXPECT_EQ(alone.upper_bound, last.upper_bound);
  });
}

}  // namespace
}  // namespace tandemcap::test
