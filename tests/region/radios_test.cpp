// Rates with loss, wider interference and a cap on the duty factor.

#include <gtest/gtest.h>

#include <numeric>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "core/random.hpp"
#include "region/solve/solution.hpp"
#include "support/lines.hpp"
#include "support/property.hpp"
#include "support/region.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

constexpr double slack = 1 + certified_gap;

Network draw_real_network(int most_nodes, int most_sources, int most_reach = 3) {
  const Network network = draw_network(most_nodes, most_sources);
  return network.with_radios(draw_radios(network.node_count(), most_reach));
}

/// Those whose rate is one number on this network.
std::vector<Scheme> exact_schemes(const Network& network) {
  std::vector<Scheme> schemes = all_schemes();
  if (!network.radios().lossy()) schemes.push_back(Scheme::capacity);
  return schemes;
}

void expect_no_gain_from(const std::function<void(Radios&, int nodes)>& worsen) {
  int losses = 0;
  for_all(60, [&] {
    const Network network = draw_real_network(9, 5);
    const std::vector<double> direction = draw_direction(network);
    Radios radios = network.radios();
    worsen(radios, network.node_count());
    for (const Scheme scheme : schemes_without_clock()) {
      const double before = solve(network, scheme, direction).rate;
      const double after = solve(network.with_radios(radios), scheme, direction).rate;
      EXPECT_LE(after, before * slack) << name_of(scheme);
      losses += after < 0.999 * before ? 1 : 0;
    }
  });
  EXPECT_GE(losses, 60);
}

TEST(RealRates, FallWithTheLossOnAnyLink) {
  expect_no_gain_from([](Radios& radios, int nodes) {
    radios.loss.resize(nodes - 1, radios.lossy() ? radios.loss.front() : BySide<double>{});
    radios.loss[draw_int(0, nodes - 2)][both_sides[draw_int(0, 1)]] += 0.3;
  });
}

TEST(RealRates, FallWithTheReach) {
  expect_no_gain_from([](Radios& radios, int) { ++radios.interference; });
}

TEST(RealRates, FallWithTheCap) {
  expect_no_gain_from([](Radios& radios, int) { radios.max_duty *= 0.1 * draw_int(1, 9); });
}

TEST(RealRates, KeepTheOrderOfTheSchemes) {
  for_all(150, [] {
    const Network network = draw_real_network(10, 5);
    const std::vector<double> direction = draw_direction(network);
    const auto rate = [&](Scheme scheme) { return rate_of(network, scheme, direction); };
    const Point capacity = solve(network, Scheme::capacity, direction);
    EXPECT_LE(rate(Scheme::slotted_aloha), rate(Scheme::nc_aloha) * slack);
    EXPECT_LE(rate(Scheme::nc_aloha), capacity.upper_bound);
    EXPECT_LE(rate(Scheme::nested), capacity.rate * slack);
    EXPECT_LE(capacity.upper_bound, rate(Scheme::outer) * slack);
  });
}

TEST(RealRates, DependNeitherOnMirroringNorOnTheSolver) {
  for_all(60, [] {
    const Network network = draw_real_network(12, 5, limits::interference);
    const std::vector<double> direction = draw_direction(network);
    for (const Scheme scheme : exact_schemes(network)) {
      const double rate = rate_of(network, scheme, direction, Solver::nlopt);
      EXPECT_NEAR(rate_of(network, scheme, direction, Solver::newton) / rate, 1, 1e-8);
      EXPECT_NEAR(rate_of(network.mirrored(), scheme, direction) / rate, 1, 1e-8);
    }
  });
}

TEST(RealRates, CloseOnLongRandomLinesWithWideWeights) {
  for_all(12, [] {
    const Network network = draw_real_network(300, 60, limits::interference);
    Random random(draw_seed());
    std::vector<double> direction(network.source_count());
    for (double& weight : direction) weight = std::pow(10, -6 * random.uniform());
    for (const Scheme scheme : exact_schemes(network)) {
      EXPECT_GT(rate_of(network, scheme, direction), 0);
    }
  });
}

TEST(RealRates, StayUnderTheBoundOfAnyWeights) {
  for_all(200, [] {
    const Network network = draw_real_network(8, 4);
    const Inequalities rows =
        inequalities_of(all_schemes().at(draw_int(0, 4)), network, draw_direction(network));
    Random random(draw_seed());
    std::vector<double> duty_factors(rows.nodes);
    for (double& duty_factor : duty_factors) duty_factor = rows.max_duty * random.uniform();
    TermWeights weights;
    for (const Term& term : rows.terms) weights.push_back(term.load > 0 ? random.uniform() : 0);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) weight /= total;
    EXPECT_GE(dual_bound(rows, weights), maximise(rows).rate);

    const Scheme scheme = draw_scheme_without_clock();
    const Inequalities any = inequalities_of(scheme, network, draw_direction(network));
    EXPECT_LE(carried_rate(any, duty_factors), maximise(any).upper_bound);
  });
}

TEST(RealRates, OfALongOneWayLineTendToTheClosedForm) {
  for (const int reach : {1, 2, limits::interference}) {
    const Network line = make_preset(Family::one_way, 1000).with_radios({.interference = reach});
    const double rivals = 2 * reach;
    const double limit = std::pow(rivals, rivals) / std::pow(rivals + 1, rivals + 1);
    const double rate = rate_of(line, Scheme::capacity, {1});
    EXPECT_GT(rate, limit);
    EXPECT_LT(rate, limit * 1.002);
  }
}

TEST(RealRates, TakeLossInTheDirectionThatThePacketTravels) {
  const Network pair = make_preset(Family::two_way, 2).with_radios({{{.left = 0.5, .right = 0.1}}});
  EXPECT_NEAR(rate_of(pair, Scheme::outer, {1, 0}), 0.9, 1e-10);
  EXPECT_NEAR(rate_of(pair, Scheme::outer, {0, 1}), 0.5, 1e-10);
}

TEST(LossyCapacity, LiesBetweenNestedAndTheLosslessCapacity) {
  const Network bridge = bridge_network().with_radios({{{0.1, 0.1}}});
  const Point point = solve(bridge, Scheme::capacity, std::vector{1.0, 1.0});
  EXPECT_NEAR(point.rate, 0.9 / 3, 1e-9);
  EXPECT_LT(point.upper_bound, std::sqrt(2.0) - 1);
  EXPECT_GT(point.upper_bound, 0.9 * (std::sqrt(2.0) - 1));
  EXPECT_FALSE(point.certified());
}

TEST(LossyCapacity, IsKnownOnBidirectionalLines) {
  for_all(60, [] {
    const Network ideal = draw_bidirectional_network(10, 5);
    const Network network = ideal.with_radios(draw_radios(ideal.node_count(), 3));
    const std::vector<double> direction = draw_direction(network);
    const Point point = solve(network, Scheme::capacity, direction);
    EXPECT_TRUE(point.certified());
    EXPECT_NEAR(rate_of(network, Scheme::outer, direction) / point.rate, 1, 1e-8);
  });
}

TEST(Cap, IsNamedAtTheNodeThatItHoldsDown) {
  // Node 1 runs at the cap. Node 2 is never disturbed, so it needs less.
  const Network line = make_preset(Family::one_way, 3).with_radios({.max_duty = 0.25});
  const Point point = solve(line, Scheme::outer, std::vector{1.0});
  EXPECT_NEAR(point.rate, 0.2, 1e-10);
  EXPECT_EQ(point.capped_nodes, std::vector<NodeIndex>{0});
}

TEST(Cap, IsNamedExactlyWhenLiftingItRaisesTheRate) {
  int named = 0;
  int unnamed = 0;
  for_all(100, [&] {
    const Network free = draw_network(10, 5);
    const std::vector<double> direction = draw_direction(free);
    // No round number, so that no optimum lies just on the cap.
    const Network capped = free.with_radios({.max_duty = 0.0917 * draw_int(1, 10)});
    for (const Scheme scheme : schemes_without_clock()) {
      const Point point = solve(capped, scheme, direction);
      const bool held = !bounds_meet(point.rate, solve(free, scheme, direction).rate);
      EXPECT_EQ(!point.capped_nodes.empty(), held) << name_of(scheme);
      ++(held ? named : unnamed);
    }
  });
  EXPECT_GE(std::min(named, unnamed), 50);
}

}  // namespace
}  // namespace tandemcap::test
