#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <numeric>

#include "simulation/compare/comparison.hpp"
#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/network/traffic.hpp"

namespace tandemcap::test {
namespace {

struct Offering {
  Arrivals arrivals = Arrivals::steady;
  std::int64_t packets = 6400;
  std::uint64_t seed = 1;
};

LoadPoint point_at(const Network& network, Scheme scheme, double rate, Offering offering = {}) {
  return compare(network, {{scheme}, {rate}, offering.arrivals, offering.seed, offering.packets})
      .curves.at(0)
      .points.at(0);
}

LoadMeasures measures_at(const Network& network, Scheme scheme, double rate,
                         Offering offering = {}) {
  return point_at(network, scheme, rate, offering).measures.value();
}

Estimate mean_of(const LoadMeasures& measures) { return measures.delay.value().mean; }

Network lossy_copy(const Network& network, double loss) {
  return network.with_radios({.loss = {{loss, loss}}});
}

TEST(Compare, DeniesTdmaOnlyALoadThatItsBoundForbids) {
  // So many links get only a greedy schedule, which falls short of the bound.
  constexpr int nodes = 601;
  std::vector<Hop> links;
  for (NodeIndex node = 0; node < nodes; ++node) {
    for (const int step : {1, 7, 24, 50, 111}) {
      links.push_back({node, (node + step) % nodes});
      links.push_back(links.back().reversed());
    }
  }
  const Topology topology({nodes}, links);
  const Network network(topology, sources_for(topology, TrafficPattern::neighbours, 0));
  const LoadCurve curve = compare(network, {{Scheme::tdma}, {1}}).curves.at(0);
  EXPECT_EQ(curve.points.at(0).outcome, LoadOutcome::beyond_limit);
  EXPECT_NE(curve.points.at(0).reason.find("its upper bound"), std::string::npos);
  const double between = std::midpoint(curve.limit.value(), curve.limit_bound.value());
  EXPECT_EQ(point_at(network, Scheme::tdma, between).outcome, LoadOutcome::undecided);
}

TEST(Compare, BlindAlohaOnAStarDeliversWhatNoRivalHits) {
  for (const Arrivals arrivals : {Arrivals::steady, Arrivals::poisson}) {
    for (const double rate : {0.02, 0.1}) {
      const LoadMeasures found =
          measures_at(make_preset(Family::star, 5), Scheme::blind_aloha, rate, {arrivals});
      EXPECT_NEAR(found.delivered.value, std::pow(1 - rate, 3), 0.02);
      EXPECT_NEAR(found.airtime.value, rate, 0.04 * rate);
    }
  }
}

// M/D/1 with vacations: service and vacation both last a frame of K slots, so the wait is
// K / (2 (1 - R K)), and then the packet takes its slot.
TEST(Compare, ATdmaSlotIsAQueueWithVacations) {
  for (const double rate : {0.05, 0.15}) {
    const LoadMeasures found =
        measures_at(make_preset(Family::star, 5), Scheme::tdma, rate, {Arrivals::poisson, 96'000});
    const double expected = 4 / (2 * (1 - 4 * rate)) + 1;
    EXPECT_NEAR(mean_of(found).value, expected, 0.025 * expected);
    EXPECT_EQ(found.delivered.value, 1);
  }
}

// At a load whose period is no multiple of the frame, the wait is uniform over the frame.
TEST(Compare, MeasuresQuantilesAndAgeOfASteadySource) {
  const double rate = 1 / (10 * std::numbers::pi);
  const LoadMeasures found = measures_at(make_preset(Family::star, 5), Scheme::tdma, rate);
  const DelayMeasures delay = found.delay.value();
  EXPECT_NEAR(delay.mean.value, 3, 0.02);
  EXPECT_NEAR(delay.median.value, 3, 0.05);
  EXPECT_NEAR(delay.p99.value, 4.96, 0.03);
  EXPECT_NEAR(delay.max, 4.995, 0.005);
  EXPECT_NEAR(found.age_slots.value().value, 1 / (2 * rate) + 3, 0.05);
}

TEST(Compare, IntervalsCoverTheTruthAsOftenAsTheySay) {
  const Network star = make_preset(Family::star, 3);
  const double truth = 2 / (2 * (1 - 2 * 0.2)) + 1;
  int covered = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    const Interval interval =
        mean_of(measures_at(star, Scheme::tdma, 0.2, {Arrivals::poisson, 1280, seed})).interval;
    covered += interval.low <= truth && truth <= interval.high ? 1 : 0;
    EXPECT_LT(interval.high - interval.low, 0.8);
  }
  EXPECT_GE(covered, 54);
}

// Half a slot until the next begins, and then a geometric number of tries.
TEST(Compare, AlohaRepeatsUntilItIsAcknowledged) {
  const LoadMeasures found = measures_at(lossy_copy(make_preset(Family::one_way, 2), 0.5),
                                         Scheme::slotted_aloha, 0.01, {Arrivals::poisson});
  EXPECT_NEAR(mean_of(found).value, 2.53, 0.08);
  EXPECT_NEAR(found.airtime.value, 0.02, 0.001);
  EXPECT_EQ(found.delivered.value, 1);
}

TEST(Compare, AlohaIsBolderAtALightLoad) {
  const Network star = make_preset(Family::star, 9);
  const LoadPoint light = point_at(star, Scheme::slotted_aloha, 0.002, {Arrivals::poisson, 1280});
  // At the duty factor of saturation, 1/8, a packet would wait eight slots.
  EXPECT_GT(light.tuning.value().duty_factors.at(0), 0.4);
  EXPECT_LT(mean_of(light.measures.value()).value, 3);
}

// Saturation is at 0.0735. A simulation written apart from this one gives 8 to 10 slots at 0.08.
TEST(Compare, AlohaCarriesMoreThanAtSaturationWhereIdleNodesLeaveRoom) {
  const Network line = make_preset(Family::gather, 6);
  const LoadMeasures found = measures_at(line, Scheme::slotted_aloha, 0.08, {.packets = 1280});
  EXPECT_EQ(found.delivered.value, 1);
  EXPECT_NEAR(mean_of(found).value, 9, 2);
  // Three links in a row exclude one another, so no schedule passes 1 / (3 + 4 + 5).
  EXPECT_EQ(point_at(line, Scheme::slotted_aloha, 0.085, {.packets = 1280}).outcome,
            LoadOutcome::overloaded);
}

TEST(Compare, ALoneSteadySenderFillsEverySlot) {
  const Network pair = make_preset(Family::one_way, 2);
  EXPECT_LT(mean_of(measures_at(pair, Scheme::slotted_aloha, 1, {.packets = 640})).value, 2);
  EXPECT_EQ(point_at(pair, Scheme::slotted_aloha, 1, {Arrivals::poisson, 640}).outcome,
            LoadOutcome::overloaded);
  EXPECT_EQ(point_at(pair, Scheme::tdma, 1, {Arrivals::poisson, 640}).reason,
            "Poisson arrivals need a load below its highest rate, which is 1");
  EXPECT_EQ(point_at(pair.with_radios({.max_duty = 0.5}), Scheme::pure_aloha, 0.501).outcome,
            LoadOutcome::beyond_limit);
}

TEST(Compare, AlohaIsOverloadedJustPastATrueLimit) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const Offering offering{Arrivals::poisson, 640, seed};
    const Network lossy = lossy_copy(make_preset(Family::one_way, 2), 0.5);
    EXPECT_EQ(point_at(lossy, Scheme::slotted_aloha, 0.505, offering).outcome,
              LoadOutcome::overloaded);
    // Two Poisson sources that share a receiver are stable below 1/4 each, and only there.
    EXPECT_EQ(point_at(make_preset(Family::star, 3), Scheme::slotted_aloha, 0.26, offering).outcome,
              LoadOutcome::overloaded);
  }
  // The length of this route dwarfs the waits of a short run.
  EXPECT_EQ(
      point_at(make_preset(Family::one_way, 60), Scheme::slotted_aloha, 0.34, {.packets = 640})
          .outcome,
      LoadOutcome::overloaded);
}

// Half a slot until the next begins, and then one for each hop.
TEST(Compare, BlindAlohaDoesNotWaitWhereNothingCanCollide) {
  for (const int nodes : {2, 4}) {
    const LoadMeasures found =
        measures_at(make_preset(Family::one_way, nodes), Scheme::blind_aloha, 0.01);
    EXPECT_NEAR(mean_of(found).value, nodes - 0.5, 0.06);
    EXPECT_EQ(found.delivered.value, 1);
  }
}

TEST(Compare, BlindAlohaHoldsASteadyPacketOnceAndNotAtEveryHop) {
  const LoadMeasures found =
      measures_at(make_preset(Family::gather, 6), Scheme::blind_aloha, 0.005);
  EXPECT_NEAR(mean_of(found).value, 0.5 + 1 + 5, 0.1);
  EXPECT_GT(found.delivered.value, 0.88);
}

// Relays that got one packet in one slot would always send it on together.
TEST(Compare, BlindRelaysWaitWhereCopiesWouldCollide) {
  const Network flood = make_grid(2, 2).with_sources({{0, {1, 2, 3}}});
  const Network fork = make_preset(Family::ring, 5).with_sources({{0, {2, 3}}});
  const Radios far_reaching{.interference = 2};
  const LoadPoint point =
      point_at(fork.with_radios(far_reaching), Scheme::blind_aloha, 0.002, {.packets = 640});
  EXPECT_GT(point.measures.value().delivered.value, 0.8);
  EXPECT_EQ(point.tuning.value().duty_factors.at(0), 1);
  EXPECT_LT(point.tuning.value().duty_factors.at(1), 0.5);
  EXPECT_EQ(point_at(flood, Scheme::blind_aloha, 0.002).tuning.value().summary, "duty factor 1");
}

TEST(Compare, XorsCarryWhatPlainRelaysCannot) {
  const Network line = make_preset(Family::two_way, 5);
  EXPECT_EQ(point_at(line, Scheme::tdma, 0.3).outcome, LoadOutcome::beyond_limit);
  EXPECT_EQ(measures_at(line, Scheme::nc_tdma, 0.3, {.packets = 640}).delivered.value, 1);
  EXPECT_EQ(measures_at(line, Scheme::nc_aloha, 0.09, {.packets = 640}).delivered.value, 1);
}

TEST(Compare, TdmaCodesAgainstLoss) {
  const LoadMeasures found = measures_at(lossy_copy(make_preset(Family::two_way, 4), 0.2),
                                         Scheme::nc_tdma, 0.1, {.packets = 640});
  EXPECT_EQ(found.delivered.value, 1);
  EXPECT_GT(found.airtime.value, 0.1 / 0.8);
}

TEST(Compare, ABlockCodeKeepsItsGuaranteeAndComesNearIt) {
  for_all(6, [] {
    const Network network = draw_network(5, 3);
    const LoadPoint point = point_at(network, Scheme::nested, 0.002 * draw_int(1, 10),
                                     {Arrivals::steady, 640, draw_seed()});
    const auto guarantee = static_cast<double>(point.tuning.value().guarantee_slots.value());
    const LoadMeasures found = point.measures.value();
    EXPECT_EQ(found.delivered.value, 1);
    EXPECT_LE(found.delay.value().max, guarantee);
    EXPECT_GT(found.delay.value().max, guarantee / 2);
  });
}

TEST(Compare, PoissonSourcesGetRoomAndNoGuarantee) {
  const LoadPoint point =
      point_at(make_preset(Family::two_way, 4), Scheme::nested, 0.1, {Arrivals::poisson, 640});
  EXPECT_FALSE(point.tuning.value().guarantee_slots);
  EXPECT_EQ(point.measures.value().delivered.value, 1);
}

TEST(Compare, MarksALoadPastEveryLimit) {
  for (const LoadCurve& curve : compare(make_preset(Family::gather, 4), {.rates = {0.9}}).curves) {
    EXPECT_FALSE(curve.points.at(0).carried()) << name_of(curve.scheme);
    EXPECT_NE(curve.points.at(0).reason, "");
  }
}

TEST(Compare, EverySchemeDeliversOnAnyLineAndKeepsTheCap) {
  for_all(6, [] {
    const Network plain = draw_network(5, 3);
    const Network network = plain.with_radios(draw_radios(plain.node_count(), 2));
    const CompareOptions options{{Scheme::nc_aloha, Scheme::pure_aloha, Scheme::nc_tdma},
                                 {0.001},
                                 Arrivals::poisson,
                                 draw_seed(),
                                 640};
    for (const LoadCurve& curve : compare(network, options).curves) {
      if (curve.limit < 0.002) continue;
      const LoadMeasures found = curve.points.at(0).measures.value();
      EXPECT_EQ(found.delivered.value, 1) << name_of(curve.scheme);
      EXPECT_LE(found.airtime.interval.low, network.radios().max_duty);
    }
  });
}

}  // namespace
}  // namespace tandemcap::test
