#include <gmock/gmock.h>

#include <cmath>

#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap::test {
namespace {

constexpr std::array aloha_schemes{Scheme::nc_aloha, Scheme::slotted_aloha, Scheme::pure_aloha};

TEST(Aloha, MeasuresWhatTheInequalitiesPredict) {
  for_all(40, [] {
    const Network network = draw_network(7, 3);
    const Scheme scheme = aloha_schemes[draw_int(0, 2)];
    const std::vector<double> rates = solve(network, scheme, draw_direction(network)).rates();
    const Check check = verify(network, {scheme, rates, 0.05}, {.seed = draw_seed()});
    EXPECT_EQ(check.verdict, Verdict::confirmed) << check.reason;
    EXPECT_EQ(check.packet_errors, 0);
    for (std::size_t j = 0; j < rates.size(); ++j) {
      const Interval interval = check.aloha.value().intervals[j];
      EXPECT_LE(interval.low, rates[j]);
      EXPECT_GE(interval.low, rates[j] * 0.95);
      EXPECT_GE(interval.high, rates[j] * (1 - 1e-9));
    }
  });
}

TEST(Aloha, IsRefutedByItsRunAtPoorDutyFactors) {
  const Network network = make_preset(Family::two_way, 4);
  for (const Scheme scheme : aloha_schemes) {
    const Check check =
        verify(network, {scheme, solve(network, scheme, std::vector{1.0, 1.0}).rates(), 0.01},
               {.duty_factors = std::vector<Fraction>(4, {3, 5})});
    EXPECT_EQ(check.verdict, Verdict::refuted);
    EXPECT_GT(check.packets_checked, 0);
    EXPECT_TRUE(check.link);
  }
}

TEST(Aloha, DoesNotRefuteALinkThatNeverFails) {
  const Check check = verify(make_preset(Family::one_way, 2), {Scheme::slotted_aloha, {1}},
                             {.most_slots = 2'000'000});
  EXPECT_EQ(check.verdict, Verdict::undecided);
  EXPECT_EQ(check.aloha.value().intervals[0].high, 1);
}

TEST(Aloha, IsUndecidedWhenTheBudgetEnds) {
  const Check check = verify(make_preset(Family::two_way, 2), {Scheme::slotted_aloha, {0.25, 0.25}},
                             {.most_slots = 131'072});
  EXPECT_EQ(check.verdict, Verdict::undecided);
  EXPECT_EQ(check.aloha.value().slots, 131'072);
}

TEST(Aloha, IntervalsAreAsWideAsTheScatterBetweenSeeds) {
  // One look at one hop, so an interval is 3.29 standard deviations each way.
  const Network network(3, {{0, {1}}});
  const VerifyOptions options{.duty_factors = std::vector<Fraction>{{1, 1}, {1, 4}, {1, 4}},
                              .most_slots = 65'536};
  for (const Scheme scheme : {Scheme::slotted_aloha, Scheme::pure_aloha}) {
    const double truth = scheme == Scheme::pure_aloha ? std::exp(-1.0) : 0.5625;
    constexpr int runs = 100;
    double squares = 0;
    double width = 0;
    for (int seed = 0; seed < runs; ++seed) {
      VerifyOptions seeded = options;
      seeded.seed = seed;
      const Check check = verify(network, {scheme, {truth}}, seeded);
      squares += std::pow(check.achieved[0] - truth, 2);
      width += check.aloha.value().intervals[0].high - check.aloha.value().intervals[0].low;
    }
    EXPECT_NEAR(std::sqrt(squares / runs) / (width / runs / 2 / 3.29), 1, 0.2) << name_of(scheme);
  }
}

TEST(WholeRegion, ConfirmsEveryCurveAndRefutesAnEditedPoint) {
  Region region = trace_region(multicast_example(), {.points = 3});
  const VerifyOptions options{.offsets = SampledOffsets{2}};
  EXPECT_EQ(overall_verdict(verify(region, 0.03, options, {.threads = 2})), Verdict::confirmed);
  for (Curve& curve : region.curves) curve.points[1].rate *= 1.05;
  const std::vector<Check> checks = verify(region, 0.03, options, {.threads = 2});
  ASSERT_EQ(checks.size(), 15U);
  for (std::size_t i = 0; i < checks.size(); ++i) {
    EXPECT_EQ(checks[i].verdict, i % 3 == 1 ? Verdict::refuted : Verdict::confirmed);
  }
}

TEST(WholeRegion, ReportsOuterPointsBeyondNestedAsBounds) {
  Region region =
      trace_region(Network(4, {{2, {3}}, {2, {0}}}), {.schemes = {Scheme::outer}, .points = 3});
  const std::vector<Check> checks = verify(region, 0.01);
  EXPECT_EQ(checks[1].verdict, Verdict::bound);
  EXPECT_EQ(checks[2].verdict, Verdict::confirmed);
  EXPECT_EQ(overall_verdict({checks[1]}), Verdict::undecided);
  region.curves[0].scheme = Scheme::nested;
  EXPECT_EQ(verify(region, 0.01)[1].verdict, Verdict::refuted);
}

}  // namespace
}  // namespace tandemcap::test
