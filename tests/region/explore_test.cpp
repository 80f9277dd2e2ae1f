#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "support/property.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/region/boundary.hpp"
#include "tandemcap/region/rate_report.hpp"
#include "tandemcap/region/sweep.hpp"

namespace tandemcap::test {
namespace {

Choice best(const Network& network, Objective objective, const std::vector<double>& weights,
            Scheme scheme = Scheme::outer) {
  return optimise(network, std::vector{scheme}, objective, weights).front();
}

TEST(Boundary, OfTwoNodesIsTheSquareRootCurve) {
  const Region region = trace_region(make_preset(Family::two_way, 2));
  EXPECT_TRUE(region.certified());
  for (const Curve& curve : region.curves) {
    ASSERT_EQ(curve.points.size(), 65U);
    EXPECT_EQ(curve.points[16].direction, (std::vector{0.75, 0.25}));
    if (curve.scheme == Scheme::pure_aloha) continue;
    for (const Point& point : curve.points) {
      EXPECT_NEAR(std::sqrt(point.rates()[0]) + std::sqrt(point.rates()[1]), 1, 1e-9);
    }
  }
}

TEST(Boundary, GivesAGroupOneRateAndSilencesTheRest) {
  const Region region =
      trace_region(make_preset(Family::all_to_all, 4), {.axes = {{0, 1}, {3}}, .points = 5});
  EXPECT_EQ(region.curves[0].points[1].direction, (std::vector{0.75, 0.75, 0.0, 0.25}));
}

TEST(Boundary, OfThreeSourcesIsASurface) {
  const Region region = trace_region(make_preset(Family::all_to_all, 3), {.points = 4});
  ASSERT_EQ(region.curves[0].points.size(), 10U);
  EXPECT_EQ(region.curves[0].points.back().direction, (std::vector{0.0, 0.0, 1.0}));
}

TEST(Boundary, SaysWhetherTheBoundsMeet) {
  EXPECT_TRUE(trace_region(multicast_example(), {.points = 5}).capacity_known);
  EXPECT_FALSE(trace_region(Network(5, {{2, {4}}, {4, {0}}}), {.points = 9}).capacity_known);
}

TEST(Boundary, RefusesBadAxesAndTooManyPoints) {
  const Network network = make_preset(Family::all_to_all, 4);
  EXPECT_THROW(trace_region(network), InputError);
  EXPECT_THROW(trace_region(network, {.axes = {{0}}}), InputError);
  EXPECT_THROW(trace_region(network, {.axes = {{0}, {0}}}), InputError);
  EXPECT_THROW(trace_region(network, {.axes = {{0}, {4}}}), InputError);
  EXPECT_THROW(trace_region(network, {.axes = {{0}, {1}, {2}}, .points = 141}), InputError);
  EXPECT_THROW(trace_region(make_preset(Family::two_way, 100'000)), InputError);
}

TEST(Sweep, TwoWayCapacityStaysWhileSlottedAlohaFallsToHalf) {
  const Sweep sweep =
      sweep_lengths(Family::two_way, {4, 50}, {Scheme::outer, Scheme::slotted_aloha});
  EXPECT_TRUE(sweep.certified());
  double previous = 1;
  for (int i = 0; i <= 46; ++i) {
    EXPECT_EQ(sweep.curves[0].points[i].nodes, 4 + i);
    EXPECT_NEAR(sweep.curves[0].points[i].rate, 4.0 / 27, 1e-9);
    const double slotted = sweep.curves[1].points[i].rate;
    EXPECT_LT(slotted, previous);
    EXPECT_GT(slotted, 2.0 / 27);
    previous = slotted;
  }
  EXPECT_NEAR(previous, 2.0 / 27, 1e-4);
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

TEST(Objective, TheBestSumOnFourNodesIsOnAnAxis) {
  const Choice choice = best(make_preset(Family::two_way, 4), Objective::sum, {1, 1});
  EXPECT_NEAR(choice.score, 1.0 / 3, 1e-9);
  EXPECT_EQ(choice.point.rates()[0] * choice.point.rates()[1], 0);
  EXPECT_FALSE(choice.proved());
}

TEST(Objective, ASumIsProvedWhenTheSourcesDoNotMeet) {
  const Choice choice = best(Network(6, {{0, {1}}, {5, {3}}}), Objective::sum, {1, 2});
  EXPECT_NEAR(choice.score, 1 + 2 * 0.5, 1e-8);
  EXPECT_TRUE(choice.proved());
}

TEST(Objective, NoOtherDirectionScoresMore) {
  for_all(60, [] {
    const Network network = draw_network(8, 4);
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

TEST(Objective, HasALimitOnSources) {
  EXPECT_THROW(best(make_preset(Family::all_to_all, 21), Objective::sum, std::vector(21, 1.0)),
               InputError);
}

TEST(RateReport, BracketsTheCapacityWhicheverSchemesAreAsked) {
  const RateReport report = compare_schemes(Network(4, {{2, {3}}, {2, {0}}}),
                                            {.schemes = {Scheme::pure_aloha}, .weights = {1, 1}});
  ASSERT_EQ(report.choices.size(), 1U);
  EXPECT_NEAR(report.capacity.lower, 1.0 / 3, 1e-9);
  EXPECT_NEAR(report.capacity.upper, 1.0 / 2, 1e-9);
  EXPECT_FALSE(report.capacity.known());
}

}  // namespace
}  // namespace tandemcap::test
