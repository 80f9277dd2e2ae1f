#include <gtest/gtest.h>

#include <cmath>

#include "core/random.hpp"
#include "region/rows/aloha_mix.hpp"
#include "support/property.hpp"
#include "support/reference.hpp"
#include "support/region.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

void expect_reference(const std::string& file_name, std::size_t count, Solver solver) {
  const std::vector<RateCase> cases = rate_cases(file_name);
  EXPECT_EQ(cases.size(), count);
  for (const RateCase& entry : cases) {
    SCOPED_TRACE(entry.label);
    for (const auto& [scheme, expected] : entry.rates) {
      EXPECT_NEAR(rate_of(entry.network, scheme, entry.direction, solver) / expected, 1, 1e-7);
    }
  }
}

TEST(Solve, MatchesTheReferenceWithNlopt) { expect_reference("rates.json", 32, Solver::nlopt); }
TEST(Solve, MatchesTheReferenceWithNewton) { expect_reference("rates.json", 32, Solver::newton); }
TEST(Solve, MatchesTheReferenceOnLongLines) {
  expect_reference("long_lines.json", 8, Solver::automatic);
}

TEST(Solve, MatchesTheReferenceForRealRadios) {
  for (const auto& solver : solver_names) expect_reference("radios.json", 23, solver.value);
}

TEST(Solve, GivesThePapersFirstExample) {
  const Network network = make_preset(Family::two_way, 4);
  for (const Scheme scheme : {Scheme::outer, Scheme::nested, Scheme::nc_aloha}) {
    EXPECT_NEAR(rate_of(network, scheme, {1, 1}), 4.0 / 27, 1e-10);
  }
  EXPECT_NEAR(rate_of(network, Scheme::slotted_aloha, {1, 1}), 0.105893, 5e-7);
  EXPECT_NEAR(rate_of(network, Scheme::pure_aloha, {1, 1}), 0.067848, 5e-7);
  for (const std::vector<double>& axis : {std::vector{1.0, 0.0}, {0.0, 1.0}}) {
    for (const Scheme scheme : all_schemes()) {
      if (scheme != Scheme::pure_aloha) {
        EXPECT_NEAR(rate_of(network, scheme, axis), 1.0 / 3, 1e-10);
      }
    }
    EXPECT_LT(rate_of(network, Scheme::pure_aloha, axis), 0.3);
  }
}

TEST(Solve, GivesThePapersSecondExample) {
  const double capacity = 3 - 2 * std::sqrt(2.0);
  EXPECT_NEAR(rate_of(multicast_example(), Scheme::outer, {1, 1}), capacity, 1e-10);
  EXPECT_NEAR(rate_of(multicast_example(), Scheme::nested, {1, 1}), capacity, 1e-10);
  EXPECT_LT(rate_of(multicast_example(), Scheme::nc_aloha, {1, 1}), capacity - 0.03);
}

TEST(Solve, GivesSlackAndIdleNodesTheLeastDutyFactor) {
  // Node 1 sends to node 2 undisturbed at rate 1; far away, node 6 needs only a tenth of the time.
  const Point point = solve(Network(7, {{0, {1}}, {5, {6}}}), Scheme::outer, std::vector{1, 0.1});
  const std::vector<double> expected{1, 0, 0, 0, 0, 0.1, 0};
  for (NodeIndex node = 0; node < 7; ++node) {
    EXPECT_NEAR(point.duty_factors[node], expected[node], 1e-9);
  }
  ASSERT_EQ(point.bottlenecks.size(), 1U);
  EXPECT_EQ(point.bottlenecks[0].hop, (Hop{0, 1}));
}

TEST(Solve, DoesNotRescaleTheDirection) {
  const Network network = make_preset(Family::two_way, 4);
  for (const double weight : {1e-300, 2.0, 1e300}) {
    EXPECT_NEAR(rate_of(network, Scheme::outer, {weight, weight}) * weight, 4.0 / 27, 1e-10);
  }
}

TEST(Solve, RefusesBadDirections) {
  const Network network = make_preset(Family::two_way, 4);
  for (const std::vector<double>& direction :
       {std::vector{1.0}, {1, 1, 1}, {0, 0}, {1, -1}, {1e-300, 1}, {std::nan(""), 1}}) {
    EXPECT_THROW(solve(network, Scheme::outer, direction), InputError);
  }
  EXPECT_GT(rate_of(network, Scheme::outer, {1e-12, 1}), 0.333);
}

TEST(Solve, OrdersTheSchemes) {
  for_all(150, [] {
    const Network network = draw_network(10, 5);
    const std::vector<double> direction = draw_direction(network);
    const auto rate = [&](Scheme scheme) { return rate_of(network, scheme, direction); };
    EXPECT_LE(rate(Scheme::slotted_aloha), rate(Scheme::nc_aloha) * (1 + 1e-8));
    EXPECT_LE(rate(Scheme::nc_aloha), rate(Scheme::outer) * (1 + 1e-8));
    EXPECT_LE(rate(Scheme::nested), rate(Scheme::outer) * (1 + 1e-8));
  });
}

TEST(Solve, NestedMeetsOuterOnBidirectionalNetworks) {
  for_all(100, [] {
    const Network network = draw_bidirectional_network(10, 5);
    const std::vector<double> direction = draw_direction(network);
    EXPECT_TRUE(network.bidirectional());
    EXPECT_NEAR(rate_of(network, Scheme::nested, direction),
                rate_of(network, Scheme::outer, direction), 1e-9);
  });
}

TEST(Solve, MirroringAndTheSolverChangeNoRate) {
  for_all(100, [] {
    const Network network = draw_network(12, 5);
    const std::vector<double> direction = draw_direction(network);
    for (const Scheme scheme : all_schemes()) {
      const double rate = rate_of(network, scheme, direction, Solver::nlopt);
      EXPECT_NEAR(rate_of(network, scheme, direction, Solver::newton) / rate, 1, 1e-8);
      EXPECT_NEAR(rate_of(network.mirrored(), scheme, direction) / rate, 1, 1e-8);
    }
  });
}

TEST(Solve, ClosesTheGapOnLongRandomLinesWithWideWeights) {
  for_all(25, [] {
    const Network network = draw_network(1500, 200);
    Random random(draw_seed());
    std::vector<double> direction(network.source_count());
    for (double& weight : direction) weight = std::pow(10, -6 * random.uniform());
    for (const Scheme scheme : all_schemes()) EXPECT_GT(rate_of(network, scheme, direction), 0);
  });
}

TEST(AlohaMix, MeetsThePapersInequalities) {
  const Network network = multicast_example();
  const Point point = solve(network, Scheme::slotted_aloha, std::vector{2.0, 1.0});
  const std::vector<double> rates = point.rates();
  const std::vector<double>& f = point.duty_factors;
  const std::vector<AlohaMix> p = aloha_mixes(network, point.scheme, rates, f);
  EXPECT_NEAR(p[1].source() + p[1].relayed.left, 1, 1e-12);
  EXPECT_NEAR(p[1].source() * f[1] * (1 - f[0]) * (1 - f[2]) * (1 - f[3]), rates[0], 1e-8);
  EXPECT_NEAR(p[2].relayed.right * f[2] * (1 - f[3]) * (1 - f[4]), rates[0], 1e-8);
  EXPECT_NEAR(p[2].relayed.left * f[2] * (1 - f[1]) * (1 - f[0]), rates[1], 1e-8);
  EXPECT_EQ(aloha_mixes(network, Scheme::nc_aloha, rates, f)[2].coded, 1);
}

}  // namespace
}  // namespace tandemcap::test
