#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/lines.hpp"
#include "support/region.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/region/boundary.hpp"
#include "tandemcap/region/rate_report.hpp"
#include "tandemcap/region/sweep.hpp"

namespace tandemcap::test {
namespace {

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

TEST(Boundary, OfTheCapacityStandsBesideTheFiveCurves) {
  const Region region =
      trace_region(bridge_network(), {.schemes = schemes_without_clock(), .points = 9});
  EXPECT_EQ(region.curves.size(), 6U);
  EXPECT_FALSE(region.capacity_known);
  const Curve& capacity = region.curves.front();
  ASSERT_EQ(capacity.scheme, Scheme::capacity);
  ASSERT_EQ(capacity.points.size(), 9U);
  for (const Point& point : capacity.points) {
    // Node 3 always sends, and its neighbours as often as they must.
    const double x = point.rates()[0];
    const double y = point.rates()[1];
    EXPECT_NEAR(std::max({2 * x, 2 * y, x + y + x * y}), 1, 1e-8);
    EXPECT_TRUE(point.certified());
  }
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
