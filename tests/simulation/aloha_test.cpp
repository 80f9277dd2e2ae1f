#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "support/property.hpp"
#include "support/reference.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap::test {
namespace {

using ::testing::HasSubstr;

constexpr std::array aloha_schemes{Scheme::nc_aloha, Scheme::slotted_aloha, Scheme::pure_aloha};

/// The target is on the boundary of its scheme's region.
void expect_earned(const Check& check) {
  ASSERT_EQ(check.verdict, Verdict::confirmed) << check.reason;
  EXPECT_EQ(check.packet_errors, 0);
  const AlohaRun& run = check.aloha.value();
  EXPECT_FALSE(run.backlog);
  const std::vector<double> required = check.required();
  double packets = 0;
  for (std::size_t j = 0; j < required.size(); ++j) {
    const std::array rising{required[j], run.delivered[j], run.offered[j], check.target[j]};
    EXPECT_TRUE(std::ranges::is_sorted(rising)) << ::testing::PrintToString(rising);
    EXPECT_LE(run.intervals[j].low, check.target[j]);
    EXPECT_GE(run.intervals[j].low, required[j]);
    EXPECT_GE(run.intervals[j].high, check.target[j] * (1 - 1e-9));
    packets += run.delivered[j] * static_cast<double>(run.slots);
  }
  EXPECT_GE(check.packets_checked, std::llround(packets));
}

TEST(Aloha, DeliversWhatTheInequalitiesPredict) {
  for_all(60, [] {
    Network network = draw_network(7, 3);
    if (draw_int(0, 1) == 1) network = network.with_radios(draw_radios(network.node_count(), 3));
    const Scheme scheme = aloha_schemes[draw_int(0, 2)];
    const std::vector<double> rates = solve(network, scheme, draw_direction(network)).rates();
    expect_earned(verify(network, {scheme, rates, 0.05}, {.seed = draw_seed()}));
  });
}

TEST(Aloha, DeliversTheReferenceRatesOfRealRadios) {
  for (const RateCase& line : rate_cases("radios.json")) {
    for (const Scheme scheme : aloha_schemes) {
      SCOPED_TRACE(line.label + " " + std::string(name_of(scheme)));
      std::vector<double> rates = line.direction;
      for (double& rate : rates) rate *= line.rates.at(scheme);
      const Check check = verify(line.network, {scheme, rates, 0.1});
      ASSERT_EQ(check.verdict, Verdict::confirmed) << check.reason;
      EXPECT_LE(std::ranges::max(check.aloha.value().duty_factors), line.network.radios().max_duty);
    }
  }
}

TEST(Aloha, RunsRefuteTheIdealLinesRatesUnderLossOrAWiderReach) {
  const Network ideal = make_preset(Family::two_way, 4);
  for (const Scheme scheme : aloha_schemes) {
    const VerifyOptions options{
        .duty_factors = std::vector<Fraction>(4, {1, scheme == Scheme::pure_aloha ? 4 : 3})};
    Claim claim{scheme, {1, 1}, 0.02};
    claim.rates = verify(ideal, claim, options).achieved;
    claim.tolerance = 0.05;
    EXPECT_EQ(verify(ideal, claim, options).verdict, Verdict::confirmed);
    for (const Radios& radios : {Radios{.loss = {{0.1, 0.1}}}, Radios{.interference = 2}}) {
      const Check check = verify(ideal.with_radios(radios), claim, options);
      EXPECT_EQ(check.verdict, Verdict::refuted) << name_of(scheme);
      EXPECT_GT(check.packets_checked, 0);
    }
  }
}

TEST(Aloha, DrawsLossesApartFromSendingAtSmallSeeds) {
  const Network network = make_preset(Family::two_way, 4).with_radios({.loss = {{0.3, 0.3}}});
  const Claim claim{Scheme::nc_aloha, {0.7 * 4 / 27, 0.7 * 4 / 27}, 0.05};
  for (std::uint64_t seed = 0; seed < 8; ++seed)
    expect_earned(verify(network, claim, {.seed = seed}));
}

TEST(Aloha, IsRefutedAtDutyFactorsAboveTheCap) {
  const Network network = make_preset(Family::two_way, 3).with_radios({.max_duty = 0.1});
  for (const Scheme scheme : aloha_schemes) {
    VerifyOptions options{.duty_factors = std::vector<Fraction>(3, {1, 10})};
    EXPECT_EQ(verify(network, {scheme, {0.01, 0.01}}, options).verdict, Verdict::confirmed);
    options.duty_factors.value()[1] = {1, 9};
    const Check check = verify(network, {scheme, {0.01, 0.01}}, options);
    EXPECT_EQ(check.verdict, Verdict::refuted);
    EXPECT_THAT(check.reason, HasSubstr("node 2 has a duty factor of 1/9"));
  }
}

TEST(Aloha, DeliversInnerRatesWithoutATolerance) {
  const Check check = verify(make_preset(Family::two_way, 4), {Scheme::nc_aloha, {0.1, 0.1}});
  EXPECT_EQ(check.verdict, Verdict::confirmed);
  EXPECT_THAT(check.aloha.value().delivered, ::testing::Each(::testing::Ge(0.1)));
}

TEST(Aloha, NamesTheSlowestHopAndTheNodeWhereTheBacklogGrows) {
  // The hops carry 3/16, 1/16 and 1/2.
  const Check check =
      verify(make_preset(Family::one_way, 4), {Scheme::slotted_aloha, {0.25}},
             {.duty_factors = std::vector<Fraction>{{3, 7}, {1, 8}, {1, 2}, {0, 1}}});
  EXPECT_EQ(check.verdict, Verdict::refuted);
  EXPECT_EQ(check.hop, (Hop{1, 2}));
  const AlohaRun& run = check.aloha.value();
  EXPECT_NEAR(run.delivered[0], 1.0 / 16, 0.004);
  EXPECT_EQ(run.backlog.value().node, 1);
  EXPECT_NEAR(static_cast<double>(run.backlog.value().packets) / static_cast<double>(run.slots),
              1.0 / 8, 0.01);
}

TEST(Aloha, IsNotConfirmedByItsHopsWhilePacketsAreStillOnTheirWay) {
  const Network network = make_preset(Family::one_way, 400);
  const Check check =
      verify(network, {Scheme::slotted_aloha, {0.1}, 0.01},
             {.duty_factors = std::vector<Fraction>(400, {1, 3}), .most_slots = 1'000'000});
  const AlohaRun& run = check.aloha.value();
  EXPECT_GT(run.intervals[0].low, 0.1);
  EXPECT_LT(run.delivered[0], 0.09);
  EXPECT_EQ(check.verdict, Verdict::undecided);
  EXPECT_THAT(check.reason, HasSubstr("the source at node 1 delivered at"));
  EXPECT_EQ(run.slots, limits::aloha_least_slots);
}

TEST(Aloha, IsUndecidedWithoutARunIfNoPacketCouldArriveInTime) {
  const Check far =
      verify(make_preset(Family::one_way, 2000), {Scheme::slotted_aloha, {0.1}, 0.01});
  EXPECT_THAT(far.reason, HasSubstr("over 1999 hops"));
  const Check rare = verify(make_preset(Family::two_way, 4), {Scheme::nc_aloha, {0.1, 1e-11}});
  EXPECT_THAT(rare.reason, HasSubstr("the source at node 4 has no packet"));
  for (const Check& check : {far, rare}) {
    EXPECT_EQ(check.verdict, Verdict::undecided);
    EXPECT_FALSE(check.aloha);
  }
}

TEST(Aloha, IsRefutedByItsRunAtPoorDutyFactors) {
  const Network network = make_preset(Family::two_way, 4);
  for (const Scheme scheme : aloha_schemes) {
    const Check check =
        verify(network, {scheme, solve(network, scheme, std::vector{1.0, 1.0}).rates(), 0.01},
               {.duty_factors = std::vector<Fraction>(4, {3, 5})});
    EXPECT_EQ(check.verdict, Verdict::refuted);
    EXPECT_GT(check.packets_checked, 0);
    EXPECT_TRUE(check.hop);
  }
}

TEST(Aloha, MarksInItsTraceTheLinkThatIsTooSlow) {
  const auto failure_at = [](double rate) {
    const VerifyOptions options{
        .duty_factors = std::vector<Fraction>{{3, 7}, {1, 8}, {1, 2}, {0, 1}}, .trace = true};
    return verify(make_preset(Family::one_way, 4), {Scheme::slotted_aloha, {rate}, 0.1}, options)
        .trace.value()
        .failure;
  };
  EXPECT_FALSE(failure_at(0.05));
  const TraceFailure failure = failure_at(0.25).value();
  EXPECT_EQ((Hop{failure.from, failure.to}), (Hop{1, 2}));
  EXPECT_LT(failure.start, failure.end);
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

/// Whether a packet that starts at `time` overlaps one of the receiver, or of a node in its reach.
bool is_disturbed(std::span<const std::vector<double>> starts, int reach, Link link, double time) {
  for (NodeIndex other = 0; other < std::ssize(starts); ++other) {
    if (other == link.from || std::abs(other - link.to()) > reach) continue;
    const auto next = std::ranges::upper_bound(starts[other], time - 1);
    if (next != starts[other].end() && *next < time + 1) return true;
  }
  return false;
}

TEST(Aloha, TracesAPacketAsArrivingExactlyIfNothingInReachOverlapsIt) {
  constexpr int nodes = 6;
  constexpr double end = 1500;
  for (const Scheme scheme : aloha_schemes) {
    const int reach = scheme == Scheme::nc_aloha ? 1 : 2;
    const Network network = make_preset(Family::two_way, nodes)
                                .with_radios({.loss = {{0.2, 0.2}}, .interference = reach});
    const Claim claim{scheme, {0.01, 0.01}, 0.1};
    const Check check = verify(network, claim, {.trace = true});
    const Check untraced = verify(network, claim);
    EXPECT_EQ(check.packets_checked, untraced.packets_checked);
    EXPECT_EQ(check.achieved, untraced.achieved);

    std::vector<std::vector<double>> starts(nodes);
    std::vector<std::vector<double>> arrivals(nodes);
    for (const TraceRow& row : check.trace.value().rows) {
      if (row.event == Event::sent) starts[row.node].push_back(row.time);
      if ((row.event == Event::heard || row.event == Event::lost) && row.time >= 1 &&
          row.time < end)
        arrivals[row.node].push_back(row.time);
    }
    for (NodeIndex node = 0; node < nodes; ++node) {
      std::vector<double> expected;
      for (const Side side : both_sides) {
        const Link link{node + step_toward(side), opposite(side)};
        if (link.from < 0 || link.from >= nodes) continue;
        for (const double time : starts[link.from]) {
          if (time >= 1 && time < end && !is_disturbed(starts, reach, link, time))
            expected.push_back(time);
        }
      }
      std::ranges::sort(expected);
      EXPECT_GT(expected.size(), 20U);
      EXPECT_EQ(arrivals[node], expected) << name_of(scheme) << " at node " << node;
    }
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
