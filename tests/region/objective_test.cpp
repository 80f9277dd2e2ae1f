#include "tandemcap/region/objective.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "support/lines.hpp"
#include "support/property.hpp"
#include "support/region.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/boundary.hpp"

namespace tandemcap::test {
namespace {

Choice best(const Network& network, Objective objective, const std::vector<double>& weights,
            Scheme scheme = Scheme::outer) {
  return optimise(network, std::vector{scheme}, objective, weights).front();
}

TEST(Objective, ProportionalOnTwoNodesSquaresTheWeights) {
  for (const double w : {0.5, 0.3, 0.9, 0.01}) {
    const Choice choice =
        best(make_preset(Family::two_way, 2), Objective::proportional, {w, 1 - w});
    EXPECT_TRUE(choice.proved());
    EXPECT_NEAR(choice.point.rates()[0], w * w, 1e-7);
    EXPECT_NEAR(choice.point.rates()[1], (1 - w) * (1 - w), 1e-7);
  }
}

TEST(Objective, ProportionalRatesFallByEachLinksLoss) {
  const Network pair = make_preset(Family::two_way, 2).with_radios({{{.left = 0.5, .right = 0.1}}});
  const Choice choice = best(pair, Objective::proportional, {1, 3}, Scheme::capacity);
  EXPECT_TRUE(choice.proved());
  EXPECT_NEAR(choice.point.rates()[0], 0.9 / 16, 1e-7);
  EXPECT_NEAR(choice.point.rates()[1], 0.5 * 9 / 16, 1e-7);
}

TEST(Objective, ProportionalIsProvedWhereOneClimbStopsShort) {
  const Network network(27, {{9, {18, 23}}, {9, {0}}, {17, {3}}, {17, {16}}, {9, {19, 20}}}, "",
                        {.max_duty = 0.01});
  EXPECT_TRUE(best(network, Objective::proportional, {0.82889, 0.0524982, 0.937618, 0.575594, 0},
                   Scheme::slotted_aloha)
                  .proved());
}

TEST(Objective, TheBestSumOnFourNodesIsOnAnAxis) {
  const Choice choice = best(make_preset(Family::two_way, 4), Objective::sum, {1, 1});
  EXPECT_NEAR(choice.score, 1.0 / 3, 1e-9);
  EXPECT_EQ(choice.point.rates()[0] * choice.point.rates()[1], 0);
  EXPECT_TRUE(choice.proved());
}

TEST(Objective, ASumIsProvedWhenTheSourcesDoNotMeet) {
  const Choice choice = best(Network(6, {{0, {1}}, {5, {3}}}), Objective::sum, {1, 2});
  EXPECT_NEAR(choice.score, 1 + 2 * 0.5, 1e-8);
  EXPECT_TRUE(choice.proved());
}

TEST(Objective, NoOtherDirectionScoresMore) {
  for_all(60, [] {
    const Network ideal = draw_network(8, 4);
    const Network network = ideal.with_radios(draw_radios(ideal.node_count(), 3));
    const Scheme scheme = all_schemes()[draw_int(0, 4)];
    const std::vector<double> weights = draw_direction(network);
    const std::vector<double> rival = solve(network, scheme, draw_direction(network)).rates();
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    double mean = 1;
    double sum = 0;
    for (std::size_t j = 0; j < weights.size(); ++j) {
      mean *= std::pow(rival[j], weights[j] / total);
      sum += weights[j] * rival[j];
    }
    const Choice fair = best(network, Objective::proportional, weights, scheme);
    EXPECT_TRUE(fair.proved()) << fair.score_bound / fair.score - 1;
    EXPECT_LE(fair.score, fair.score_bound * (1 + 1e-12));
    EXPECT_LE(mean, fair.score * (1 + 1e-8));
    EXPECT_LE(sum, best(network, Objective::sum, weights, scheme).score * (1 + 1e-7));
  });
}

TEST(Objective, TheSumSilencesASourceThatAClimbWouldKeep) {
  // With all three active a climb ends at 0.9077.
  const Network network(7, {{6, {2, 4}}, {5, {3}}, {1, {0}}});
  for (const Scheme scheme : {Scheme::capacity, Scheme::outer, Scheme::nested}) {
    const Choice choice = best(network, Objective::sum, {3, 1, 0.5}, scheme);
    EXPECT_NEAR(choice.score, 1, 1e-8);
    EXPECT_EQ(choice.point.rates()[0], 0);
    EXPECT_TRUE(choice.proved());
  }
}

TEST(Objective, TheSumOfSingleHopsTakesEveryThirdSource) {
  for (const int nodes : {17, 20}) {
    std::vector<Source> sources;
    for (NodeIndex node = 0; node + 1 < nodes; ++node) sources.push_back({node, {node + 1}});
    const Choice choice =
        best({nodes, sources}, Objective::sum, std::vector(sources.size(), 1.0), Scheme::capacity);
    EXPECT_NEAR(choice.score, nodes == 17 ? 6 : 7, 1e-8);
    EXPECT_TRUE(choice.proved());
  }
}

TEST(Objective, TheSumOnLossyLinksMatchesAnotherSolver) {
  const Radios radios{{{0.16, 0.13},
                       {0.15, 0.46},
                       {0.48, 0.36},
                       {0.16, 0.13},
                       {0.3, 0.01},
                       {0.05, 0.1},
                       {0.42, 0.01}}};
  const Network network(8, {{1, {4, 5}}, {7, {5}}, {6, {4, 5}}, {5, {1}}, {7, {3, 6}}}, "", radios);
  const std::vector<double> weights{1.17, 1.16, 1.4, 2.32, 2.8};
  // From SciPy's SLSQP, in plain rates and duty factors.
  EXPECT_NEAR(best(network, Objective::sum, weights, Scheme::slotted_aloha).score, 0.5687247, 1e-6);
  EXPECT_NEAR(best(network, Objective::sum, weights, Scheme::outer).score, 0.6147284, 1e-6);
}

TEST(Objective, TheSumIsProvedAmongSourcesThatTie) {
  const Network twins(4, {{0, {3}}, {0, {3}}, {3, {0}}, {3, {0, 1}}, {0, {3}}});
  const Choice tied = best(twins, Objective::sum, {1, 1, 1, 1, 1});
  EXPECT_NEAR(tied.score, 1.0 / 3, 1e-8);
  EXPECT_TRUE(tied.proved());
  // The shorter route does not stand in for a longer one that weighs more.
  const Choice longer = best({4, {{0, {2}}, {0, {3}}, {3, {0}}}}, Objective::sum, {1, 3, 1});
  EXPECT_NEAR(longer.score, 1, 1e-8);
  EXPECT_GE(longer.score_bound, 1);
}

TEST(Objective, OfTheBridgeIsProvedWhereTheThirdRowBinds) {
  // Its boundary x + y + x y = 1 bends inward, so the total is best at a corner, (1/2, 1/3).
  const Choice sum = best(bridge_network(), Objective::sum, {1, 1}, Scheme::capacity);
  EXPECT_NEAR(sum.score, 5.0 / 6, 1e-7);
  EXPECT_GE(sum.score_bound, 5.0 / 6);
  EXPECT_TRUE(sum.proved());
  const Choice fair = best(bridge_network(), Objective::proportional, {1, 1}, Scheme::capacity);
  EXPECT_NEAR(fair.score, std::sqrt(2.0) - 1, 1e-7);
  EXPECT_TRUE(fair.proved());
}

TEST(Objective, TheSumOfThreeSourcesIsProvedAndNoPointOfTheSurfacePassesIt) {
  for_all(24, [] {
    const Network ideal = draw_network(7, 3);
    const Scheme scheme = draw_scheme_without_clock();
    Radios radios = draw_radios(ideal.node_count(), 2);
    if (scheme == Scheme::capacity) radios.loss.clear();
    const Network network = ideal.with_radios(radios);
    const std::vector<double> weights = draw_direction(network);
    const Choice choice = best(network, Objective::sum, weights, scheme);
    EXPECT_LE(choice.score_bound, choice.score * (1 + 1e-4));
    EXPECT_GE(rate_by_definition(network, scheme, choice.point.rates(), choice.point.duty_factors),
              1 - 1e-9);
    const Region region = trace_region(network, {.schemes = {scheme}, .points = 9});
    for (const Point& point : region.curves[0].points) {
      const std::vector<double> rates = point.rates();
      EXPECT_LE(std::inner_product(weights.begin(), weights.end(), rates.begin(), 0.0),
                choice.score_bound);
    }
  });
}

TEST(Objective, HasALimitOnSources) {
  EXPECT_THROW(best(make_preset(Family::all_to_all, 21), Objective::sum, std::vector(21, 1.0)),
               InputError);
}

}  // namespace
}  // namespace tandemcap::test
