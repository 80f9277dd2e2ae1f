#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "plan/model/links.hpp"
#include "simulation/schemes/block/margins.hpp"
#include "simulation/schemes/block/trial/trial.hpp"
#include "support/delivery.hpp"
#include "support/property.hpp"
#include "support/sequences.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/plan/planner.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Le;
using ::testing::Pointwise;

constexpr double symmetric = 4.0 / 27;

Network example() { return make_preset(Family::two_way, 4); }
std::vector<Fraction> thirds() { return {4, Fraction{1, 3}}; }

TEST(Coded, ConfirmsThePapersSymmetricPointInFull) {
  const Check check = verify(example(), {Scheme::nested, {symmetric, symmetric}});
  expect_delivered(check);
  EXPECT_EQ(check.achieved, (std::vector{symmetric, symmetric}));
  ASSERT_TRUE(check.coded);
  EXPECT_EQ(check.coded->period, 27);
  EXPECT_EQ(check.coded->duty_factors, thirds());
  // Eight trials, two sources, three periods of four packets.
  EXPECT_EQ(check.packets_checked, 8 * 2 * 3 * 4);
  EXPECT_EQ(check.coded->links[0].worst, 4);
  EXPECT_EQ(check.coded->links[0].combinations, 27);
}

TEST(Coded, RefutesRatesOutsideTheRegionWithALink) {
  for (const std::vector<double>& rates : {std::vector{0.149, 0.149}, {0.34, 0}, {1e300, 1e300}}) {
    const Check check = verify(example(), {Scheme::nested, rates});
    EXPECT_EQ(check.verdict, Verdict::refuted);
    ASSERT_TRUE(check.hop);
    EXPECT_THAT(check.reason,
                HasSubstr(fmt::format("{}->{}", check.hop->from + 1, check.hop->to + 1)));
    EXPECT_EQ(check.packets_checked, 0);
  }
}

TEST(Coded, SaysWhenOnlyTheLastDigitIsTooHigh) {
  const auto reason = [](double rate) {
    return verify(example(), {Scheme::nested, {rate, rate}}).reason;
  };
  for (const double rate : {0.149, 0.14815, 0.148149})
    EXPECT_THAT(reason(rate), HasSubstr("last digit"));
  for (const double rate : {0.15, 0.1483, 0.148151})
    EXPECT_THAT(reason(rate), ::testing::Not(HasSubstr("last digit")));
}

TEST(Coded, SimulatesDutyFactorsThatCannotWorkAndNamesTheLink) {
  const Check check =
      verify(example(), {Scheme::nested, {5.0 / 27, symmetric}}, {.duty_factors = thirds()});
  EXPECT_EQ(check.verdict, Verdict::refuted);
  EXPECT_THAT(check.reason, HasSubstr("link 1->2 failed to decode: it gets 4 clean packets"));
  EXPECT_GT(check.packet_errors, 0);
  EXPECT_EQ(check.achieved[0], 0);
}

TEST(Coded, LeavesRatesBetweenTheBoundsUndecided) {
  const Network network(4, {{2, {3}}, {2, {0}}});
  const Check between = verify(network, {Scheme::nested, {0.4, 0.4}});
  EXPECT_EQ(between.verdict, Verdict::undecided);
  EXPECT_THAT(between.reason, HasSubstr("between"));
  EXPECT_EQ(verify(network, {Scheme::outer, {0.5, 0.5}, 0.01}).verdict, Verdict::bound);
  expect_delivered(verify(network, {Scheme::outer, {0.3, 0.3}}));
}

TEST(Coded, NamesAToleranceThatWorksWhenNoPlanFits) {
  // The boundary point is irrational.
  const Network network = make_preset(Family::two_way, 2);
  const Check check = verify(network, boundary_claim(network, {2, 3}, 0));
  ASSERT_EQ(check.verdict, Verdict::undecided);
  const std::string_view flag = "--tolerance ";
  ASSERT_THAT(check.reason, HasSubstr(flag));
  const double advised = std::stod(check.reason.substr(check.reason.find(flag) + flag.size()));
  expect_delivered(
      verify(network, boundary_claim(network, {2, 3}, advised), {.offsets = SampledOffsets{1}}));
}

TEST(Coded, TheCheckerCatchesAFlippedByte) {
  const Agreement agreement = make_agreement(
      example(), shortest_plan(example(), std::vector{symmetric, symmetric}).value());
  const Offsets offsets{0, 5 * ticks_per_slot, 11 * ticks_per_slot, 2 * ticks_per_slot};
  int caught = 0;
  for (int packet = 0; packet < 9; ++packet) {
    const Corruption flip{0, agreement.timetable.first_data, packet};
    const TrialResult result = run_trial(agreement, offsets, {.corruption = flip});
    if (result.packet_errors == 0) continue;
    ++caught;
    EXPECT_LT(result.achieved[0], symmetric);
    EXPECT_EQ(result.fault.value().kind, Fault::Kind::wrong_bytes);
  }
  // Of node 1's nine packets, exactly the four that get through matter.
  EXPECT_EQ(caught, 4);
}

TEST(Coded, DeliversEveryPlannedPoint) {
  int idle_nodes = 0;
  int tireless_nodes = 0;
  for_all(120, [&] {
    const Network network = draw_network(8, 5);
    const Check check = verify(network, boundary_claim(network, draw_direction(network), 0.1),
                               {.seed = draw_seed(), .offsets = SampledOffsets{3}});
    expect_delivered(check);
    for (const Fraction duty : check.coded.value().duty_factors) {
      idle_nodes += duty.numerator == 0 ? 1 : 0;
      tireless_nodes += duty.numerator == duty.denominator ? 1 : 0;
    }
  });
  EXPECT_GT(idle_nodes, 10);
  EXPECT_GT(tireless_nodes, 10);
}

TEST(Coded, DeliversWithThePapersPreambleAndWithoutASlotClock) {
  for_all(60, [] {
    const Network network = draw_network(6, 3);
    VerifyOptions options{.seed = draw_seed()};
    if (draw_int(0, 2) == 0) options.preamble = Preamble::paper;
    if (draw_int(0, 2) > 0) options.asynchrony = Asynchrony{draw_int(2, 4)};
    expect_delivered(
        verify(network, boundary_claim(network, draw_direction(network), 0.3), options));
  });
}

TEST(Coded, SplitsAFrameThatIsLongerThanTheField) {
  // Node 2 sends 3/4 of 90,000 slots, and every clean packet of both its links is needed.
  const Network network(3, {{0, {2}}, {1, {0, 2}}, {2, {0}}});
  const std::vector<std::int64_t> numerators{31, 75, 2};
  const Plan plan{construct_schedule({100, 100, 9}, numerators), {5425, 43125, 3450}};
  const Agreement agreement = make_agreement(network, plan);
  ASSERT_EQ(plan.schedule.frame(1), 67'500);
  EXPECT_GT(agreement.parts[1].depth, 1);
  EXPECT_EQ(plan_loads(network, plan.packets).links[1].needed(Code::nested),
            take_census(plan.schedule).link(1, 0).least.count);
  const TrialResult result =
      run_trial(agreement, {17 * ticks_per_slot, 70'001 * ticks_per_slot, 333 * ticks_per_slot});
  EXPECT_GT(result.packets_checked, 0);
  EXPECT_EQ(result.packet_errors, 0);
}

TEST(Coded, GivesTheSameResultWhenNodesShareThreads) {
  const Network network = make_preset(Family::gather, 4);
  const Claim claim = boundary_claim(network, {1, 1, 1}, 0.1);
  const VerifyOptions options{.offsets = SampledOffsets{1}, .asynchrony = Asynchrony{2000}};
  const Check alone = verify(network, claim, options);
  const Check shared = verify(network, claim, options, {.threads = 3});
  expect_delivered(shared);
  EXPECT_EQ(shared.packets_checked, alone.packets_checked);
  EXPECT_EQ(shared.coded.value().delay_slots, alone.coded.value().delay_slots);
}

TEST(Channel, IsHeldToTheCountsOverAllOffsets) {
  const CountedPlan counted =
      choose_plan(example(), {.rates = {symmetric, symmetric}, .duty_factors = thirds()});
  const Offsets offsets{0, 5 * ticks_per_slot, 11 * ticks_per_slot, 2 * ticks_per_slot};
  const TrialResult result = run_trial(make_agreement(example(), counted.plan), offsets);
  EXPECT_EQ(result.clean[1].toward.left.most, 6);
  EXPECT_NO_THROW(audit_channel(example().topology(), counted, offsets, result));
  for (const LaneCounts wrong : {LaneCounts{4, 5}, LaneCounts{3, 4}}) {
    TrialResult altered = result;
    std::ranges::find(altered.links, Hop{1, 2}, &LinkCounts::hop)->clean = wrong;
    EXPECT_THROW(audit_channel(example().topology(), counted, offsets, altered), std::logic_error);
  }
}

TEST(Channel, DeafensANodeThatIsSending) {
  const Check check = verify(make_preset(Family::two_way, 2), {Scheme::nested, {0.5, 0.5}},
                             {.duty_factors = std::vector(2, Fraction{1, 2})});
  expect_refuted(check, "it gets 1 clean packet a period, and needs 2");
}

TEST(Promises, HoldAndAreWithinTwiceWhatIsMeasured) {
  for_all(60, [] {
    const Network network = draw_network(8, 4);
    const Claim claim = boundary_claim(network, draw_direction(network), 0.1);
    const Plan plan = choose_plan(network, {claim.rates, claim.tolerance}).plan;
    const Check check = verify(network, claim, {.seed = draw_seed(), .plan = plan});
    expect_delivered(check);
    const Promises promised = promises_of(network, plan);
    const CodedRun& run = check.coded.value();
    for (int j = 0; j < network.source_count(); ++j) {
      EXPECT_LE(run.delay_slots[j], promised.delay_slots[j]);
      EXPECT_GE(2 * run.delay_slots[j], promised.delay_slots[j]);
    }
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
      EXPECT_LE(run.buffer_packets[node], promised.buffer_packets[node]);
      EXPECT_GE(2 * run.buffer_packets[node], promised.buffer_packets[node]);
    }
  });
}

TEST(Promises, RefuteAPlanThatBreaksThemByOne) {
  const Claim claim{Scheme::nested, {symmetric, symmetric}};
  const CodedRun run = verify(example(), claim).coded.value();
  VerifyOptions options{.promises = Promises{run.delay_slots, run.buffer_packets}};
  const Check unproved = verify(example(), claim, options);
  EXPECT_EQ(unproved.verdict, Verdict::undecided);
  EXPECT_THAT(unproved.reason, HasSubstr("is proved for all offsets"));
  --options.promises->buffer_packets[2];
  expect_refuted(verify(example(), claim, options), "node 3 held");
  --options.promises->delay_slots[1];
  expect_refuted(verify(example(), claim, options), "a packet of the source at node 4 took");
}

TEST(Offsets, AllOfThePapersExampleDeliver) {
  const Check check = verify(example(), {Scheme::nested, {symmetric, symmetric}},
                             {.offsets = AllOffsets{}}, {.threads = 2});
  expect_delivered(check);
  EXPECT_EQ(check.coded.value().trials, 19'683);
}

TEST(Offsets, PastTheirLimitsAreRefused) {
  const Claim claim{Scheme::nested, {symmetric, symmetric}};
  EXPECT_EQ(verify(make_preset(Family::two_way, 6), claim, {.offsets = AllOffsets{}}).verdict,
            Verdict::undecided);
  for (const Offsets& offsets : {Offsets{0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 27 * ticks_per_slot}}) {
    EXPECT_THROW(verify(example(), claim, {.offsets = offsets}), InputError);
  }
  EXPECT_EQ(offsets_text({0, ticks_in({23, 2}), 1}), "0,23/2,1/48000000");
  EXPECT_THROW(ticks_in({1, 7}), InputError);
}

TEST(Async, ChoosesTheStretchWithThePlan) {
  const Check check = verify(example(), {Scheme::nested, {symmetric, symmetric}, 0.01},
                             {.asynchrony = Asynchrony{}});
  expect_delivered(check);
  EXPECT_EQ(check.target[0], symmetric);
  EXPECT_EQ(check.coded.value().stretch, 100);
  EXPECT_EQ(check.coded.value().period, 27);
}

TEST(Async, AFixedStretchScalesTheTarget) {
  const Check check =
      verify(example(), {Scheme::nested, {symmetric, symmetric}}, {.asynchrony = Asynchrony{3}});
  expect_delivered(check);
  EXPECT_DOUBLE_EQ(check.target[0], 8.0 / 81);
  EXPECT_DOUBLE_EQ(check.achieved[0], 8.0 / 81);
}

TEST(Async, SurvivesEveryMixOfAwkwardPhases) {
  Plan plan = shortest_plan(example(), std::vector{symmetric, symmetric}).value();
  plan.stretch = 3;
  const Agreement agreement = make_agreement(example(), plan);
  for_all(400, [&] {
    Offsets offsets(4);
    for (Ticks& offset : offsets) {
      const std::array<Ticks, 4> phases{0, 1, ticks_per_slot / 2, ticks_per_slot - 1};
      offset = draw_int(0, 80) * ticks_per_slot + phases[draw_int(0, 3)];
    }
    EXPECT_EQ(run_trial(agreement, offsets).packet_errors, 0);
  });
}

TEST(Async, GivesTheSameTrialInBandsOfLanes) {
  for_all(25, [] {
    const Network network = draw_network(5, 3);
    std::vector<double> rates = boundary_claim(network, draw_direction(network), 0).rates;
    for (double& rate : rates) rate *= 0.7;
    Plan plan = shortest_plan(network, rates).value();
    plan.stretch = draw_int(18, 50);
    const Agreement agreement = make_agreement(network, plan);
    Offsets offsets(network.node_count());
    for (Ticks& offset : offsets)
      offset = draw_int(0, 999) * plan.slots() * ticks_per_slot / 1000 + draw_int(0, 1);
    const TrialResult whole = run_trial(agreement, offsets, {.trace = true});
    const TrialResult banded = run_trial(agreement, offsets, {.band_packets = 1});
    EXPECT_EQ(banded.packet_errors, 0);
    EXPECT_EQ(banded.packets_checked, whole.packets_checked);
    EXPECT_EQ(banded.achieved, planned_rates(plan));
    EXPECT_EQ(banded.delay_slots, whole.delay_slots);
    EXPECT_THAT(banded.buffer_packets, Pointwise(Le(), promises_of(network, plan).buffer_packets));
  });
}

TEST(Async, CatchesAFlippedByteInEveryLaneOfEveryBand) {
  Plan plan = shortest_plan(example(), std::vector{symmetric, symmetric}).value();
  plan.stretch = 40;
  const Agreement agreement = make_agreement(example(), plan);
  const Ticks burst = plan.stretch * ticks_per_slot;
  const Offsets offsets{0, 5 * burst, 11 * burst, 2 * burst};
  int caught = 0;
  for (int packet = 0; packet < 9 * plan.lanes(); ++packet) {
    const Corruption flip{0, agreement.timetable.first_data, packet};
    if (run_trial(agreement, offsets, {.corruption = flip, .band_packets = 1}).fault) ++caught;
  }
  EXPECT_EQ(caught, 4 * plan.lanes());
}

TEST(Async, TheSameOffsetsLosePacketsWithoutTheStretch) {
  const Claim claim{Scheme::nested, {symmetric, symmetric}};
  const Offsets offsets{0, 1, 5 * ticks_per_slot - 1, ticks_per_slot / 2};
  expect_delivered(verify(example(), claim, {.offsets = offsets, .asynchrony = Asynchrony{2}}));
  const Check bare = verify(example(), claim, {.offsets = offsets, .asynchrony = Asynchrony{1}});
  EXPECT_EQ(bare.verdict, Verdict::refuted);
  EXPECT_THAT(bare.reason, HasSubstr("clean packet"));
  EXPECT_GT(bare.packet_errors, 0);
}

TEST(OwnSequences, PassIfInvariantAndFailAtTheirWorstOffsets) {
  const Network network = make_preset(Family::two_way, 2);
  const Claim claim{Scheme::nested, {0.25, 0.25}};
  expect_delivered(verify(network, claim, {.schedule = schedule_of({"1010", "1100"})}));
  for (const OffsetChoice& choice :
       {OffsetChoice{SampledOffsets{1}}, {Offsets{0, 2 * ticks_per_slot}}, {AllOffsets{}}}) {
    const Check check =
        verify(network, claim, {.schedule = schedule_of({"1100", "1100"}), .offsets = choice});
    EXPECT_EQ(check.verdict, Verdict::refuted);
    EXPECT_THAT(check.reason, HasSubstr("at offsets 0,0"));
  }
}

TEST(OwnSequences, AreNotConfirmedByAPhaseThatHidesARival) {
  // At a stretch of 2, a node that is one slot late sends only in the other's guard slots.
  const Check check = verify(make_preset(Family::two_way, 2), {Scheme::nested, {0.5, 0.5}},
                             {.duty_factors = std::vector(2, Fraction{1, 2}),
                              .offsets = Offsets{0, ticks_per_slot},
                              .asynchrony = Asynchrony{2}});
  expect_refuted(check, "failed to decode");
}

TEST(OwnSequences, AreNeverConfirmedWithALinkShort) {
  for_all(300, [] {
    Schedule schedule{12, {}};
    for (int node = 0; node < 3; ++node) {
      std::vector<std::uint8_t> bits(12);
      for (std::uint8_t& bit : bits) bit = draw_int(0, 2) == 0 ? 1 : 0;
      schedule.sequences.emplace_back(bits);
    }
    const Check check = verify(make_preset(Family::two_way, 3),
                               {Scheme::nested, {1.0 / 12, 1.0 / 12}}, {.schedule = schedule});
    const auto is_short = [](const LinkMargin& link) { return link.worst < link.needed; };
    EXPECT_EQ(check.verdict == Verdict::refuted, check.packet_errors > 0);
    EXPECT_TRUE(check.packet_errors > 0 ||
                std::ranges::none_of(check.coded.value().links, is_short));
  });
}

TEST(OwnSequences, AreRefutedWhereOnlyAFewOffsetsConfuseTheReceiver) {
  const Network network(3, {{2, {1}}});
  VerifyOptions options{.schedule = schedule_of({"01010100", "00000000", "01101001"})};
  const Check check = verify(network, {Scheme::nested, {0.25}}, options);
  EXPECT_EQ(check.verdict, Verdict::refuted);
  EXPECT_GT(check.packet_errors, 0);
  options.asynchrony = Asynchrony{4};
  EXPECT_NE(verify(network, {Scheme::nested, {0.25}}, options).verdict, Verdict::confirmed);
}

TEST(OwnSequences, ThatAreConfirmedDeliverAtEveryOffset) {
  int confirmed_without_invariance = 0;
  for_all(600, [&] {
    VerifyOptions options{.schedule = Schedule{8, {}}, .offsets = SampledOffsets{1}};
    for (const int rarity : {3, 8, 2}) {
      std::vector<std::uint8_t> bits(8);
      for (std::uint8_t& bit : bits) bit = draw_int(1, rarity) == 1 ? 1 : 0;
      options.schedule->sequences.emplace_back(bits);
    }
    const Network network(3, {{2, {1}}});
    const Check sampled = verify(network, {Scheme::nested, {0.125}}, options);
    if (sampled.verdict != Verdict::confirmed || sampled.coded->shift_invariant) return;
    ++confirmed_without_invariance;
    options.offsets = AllOffsets{};
    EXPECT_EQ(verify(network, {Scheme::nested, {0.125}}, options).verdict, Verdict::confirmed);
  });
  EXPECT_GT(confirmed_without_invariance, 50);
}

TEST(Async, SimulatesDutyFactorsWithNothingToSpare) {
  const Check check =
      verify(make_preset(Family::two_way, 4), {Scheme::nested, {4.0 / 27, 4.0 / 27}},
             {.duty_factors = std::vector(4, Fraction{1, 3}), .asynchrony = Asynchrony{}});
  EXPECT_EQ(check.verdict, Verdict::refuted);
  EXPECT_GT(check.packets_checked, 0);
}

TEST(Trace, ShowsEachHeardPacketLeavingItsInferredSender) {
  const Network network = multicast_example();
  const Check check = verify(network, boundary_claim(network, {1, 1}, 0.2),
                             {.trace = true, .asynchrony = Asynchrony{3}});
  const std::vector<TraceRow>& rows = check.trace.value().rows;
  int heard = 0;
  for (const TraceRow& row : rows) {
    if (row.event != Event::heard) continue;
    ++heard;
    const auto first = std::ranges::lower_bound(rows, row.time, {}, &TraceRow::time);
    const auto last = std::ranges::upper_bound(rows, row.time, {}, &TraceRow::time);
    EXPECT_TRUE(std::any_of(first, last, [&](const TraceRow& sent) {
      return sent.event == Event::sent && sent.node == row.sender && sent.data == row.data;
    }));
  }
  EXPECT_GT(heard, 100);
}

}  // namespace
}  // namespace tandemcap::test
