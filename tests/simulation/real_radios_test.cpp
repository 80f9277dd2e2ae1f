#include <algorithm>
#include <cmath>

#include "plan/model/loss.hpp"
#include "support/delivery.hpp"
#include "support/property.hpp"
#include "support/reference.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::test {
namespace {

constexpr double ideal_rate = 4.0 / 27;

Network four_nodes(Radios radios = {}) {
  return make_preset(Family::two_way, 4).with_radios(std::move(radios));
}

Radios losing(double chance) { return {.loss = {{chance, chance}}}; }

/// The paper's plan, on other radios.
Check run_ideal_plan(const Radios& radios, VerifyOptions options = {}, double tolerance = 0) {
  const Claim claim{Scheme::nested, {ideal_rate, ideal_rate}, tolerance};
  options.plan = choose_plan(four_nodes(), {claim.rates}).plan;
  return verify(four_nodes(radios), claim, options);
}

TEST(RealRadios, RefuteThePlanForIdealOnes) {
  const Check lossy = run_ideal_plan(losing(0.1));
  expect_refuted(lossy, "frames were lost");
  EXPECT_EQ(lossy.packet_errors, 0);
  EXPECT_LT(lossy.achieved[0], ideal_rate / 2);
  expect_refuted(run_ideal_plan({.interference = 2}), "failed to decode");
  expect_refuted(run_ideal_plan({.max_duty = 0.3}), "above the cap");
}

TEST(RealRadios, LuckDoesNotConfirmAPlanThatLosesFramesTooOften) {
  const Check check = run_ideal_plan(losing(1e-5));
  EXPECT_EQ(check.coded.value().frames.value().lost, 0);
  EXPECT_EQ(check.verdict, Verdict::undecided);
  expect_delivered(run_ideal_plan(losing(1e-5), {.frame_error = 1e-4}, 1e-3));
  EXPECT_THAT(run_ideal_plan(losing(1e-5), {.frame_error = 1e-4}).caveats,
              ::testing::ElementsAre(::testing::HasSubstr("up to 0.008% of a source's packets")));
}

TEST(RealRadios, ConfirmEveryShortReferenceLine) {
  int lines = 0;
  for (const RateCase& line : rate_cases("radios.json")) {
    if (line.network.node_count() > 6) continue;
    SCOPED_TRACE(line.label);
    ++lines;
    expect_delivered(verify(line.network, boundary_claim(line.network, line.direction, 0.1),
                            {.offsets = SampledOffsets{1}}));
  }
  EXPECT_GT(lines, 10);
}

TEST(RealRadios, DeliverOnRandomLines) {
  for_all(40, [] {
    const Network ideal = draw_network(5, 3);
    const Network network = ideal.with_radios(draw_radios(ideal.node_count(), 2));
    VerifyOptions options{.seed = draw_seed(), .offsets = SampledOffsets{2}};
    if (draw_int(0, 2) == 0) options.asynchrony = Asynchrony{draw_int(2, 3)};
    expect_delivered(
        verify(network, boundary_claim(network, draw_direction(network), 0.4), options));
  });
}

TEST(RealRadios, LoseFramesAsTheBinomialSays) {
  // One link, on which 9 of 12 packets must survive.
  const Network network = make_preset(Family::one_way, 2).with_radios(losing(0.2));
  Plan plan{construct_schedule(std::vector<Fraction>{{1, 1}, {0, 1}}), {9}};
  plan.span = 12;
  const Check check = verify(network, {Scheme::nested, {0.5}},
                             {.offsets = SampledOffsets{2000}, .frame_error = 0.5, .plan = plan});
  const auto [frames, lost] = check.coded.value().frames.value();
  const double chance = 0.205431050240;
  EXPECT_NEAR(chance_of_too_few(12, 9, 0.2), chance, 1e-11);
  const auto count = static_cast<double>(frames);
  EXPECT_NEAR(static_cast<double>(lost), count * chance, 4 * std::sqrt(count * chance));
  EXPECT_NEAR(check.achieved[0], 0.75 * (1 - static_cast<double>(lost) / count), 1e-12);
}

/// One link that loses a fifth of its packets, on which 9 of 12 must survive: 0.596 a slot arrive.
Check run_chancy_link(double required, const VerifyOptions& trials) {
  VerifyOptions options = trials;
  options.frame_error = 0.5;
  options.plan = {construct_schedule(std::vector<Fraction>{{1, 1}, {0, 1}}), {9}};
  options.plan->span = 12;
  return verify(make_preset(Family::one_way, 2).with_radios(losing(0.2)),
                {Scheme::nested, {required}}, options);
}

TEST(RealRadios, ChargeExpectedLossesToTheTolerance) {
  int lucky = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const Check check = run_chancy_link(0.6, {.seed = seed, .offsets = SampledOffsets{1}});
    EXPECT_NE(check.verdict, Verdict::confirmed);
    lucky += check.achieved[0] >= 0.6 ? 1 : 0;
  }
  EXPECT_GT(lucky, 3);
  expect_delivered(run_chancy_link(0.55, {.offsets = SampledOffsets{500}}));
}

TEST(RealRadios, DrawNewLossesWhereTrialsHaveEqualOffsets) {
  // A frame of one slot leaves one choice of offsets.
  const Plan plan{construct_schedule(std::vector<Fraction>{{1, 1}, {0, 1}}), {1}};
  const Check check =
      verify(make_preset(Family::one_way, 2).with_radios(losing(0.2)), {Scheme::nested, {0.5}},
             {.offsets = SampledOffsets{1000}, .frame_error = 0.5, .plan = plan});
  EXPECT_NEAR(check.achieved[0], 0.8, 0.03);
}

TEST(RealRadios, TraceTheFrameThatWasLost) {
  const Check check = run_ideal_plan(losing(0.02), {.trace = true});
  const Trace& trace = check.trace.value();
  const TraceFailure failure = trace.failure.value();
  EXPECT_TRUE(failure.by_loss);
  EXPECT_TRUE(std::ranges::any_of(trace.rows, [&](const TraceRow& row) {
    return row.event == Event::lost && row.node == failure.to && row.sender == failure.from &&
           row.time >= failure.start && row.time < failure.end;
  }));
  EXPECT_FALSE(run_ideal_plan({.max_duty = 0.3}, {.trace = true}).trace.value().failure);
}

TEST(RealRadios, NeverTurnALostFrameIntoWrongBytes) {
  int unlucky = 0;
  for_all(60, [&] {
    const Network network = draw_network(6, 4).with_radios(losing(0.2));
    VerifyOptions options{.seed = draw_seed(), .offsets = SampledOffsets{4}, .frame_error = 0.3};
    if (draw_int(0, 2) == 0) options.asynchrony = Asynchrony{3};
    const Check check =
        verify(network, boundary_claim(network, draw_direction(network), 0.15), options);
    EXPECT_EQ(check.packet_errors, 0);
    unlucky += check.coded.value().frames.value().lost > 0 ? 1 : 0;
  });
  EXPECT_GT(unlucky, 20);
}

TEST(RealRadios, ShowLostPacketsInTheTrace) {
  const Network network = four_nodes(losing(0.25));
  const Check check = verify(network, boundary_claim(network, {1, 1}, 0.3), {.trace = true});
  const auto rows = [&](Event event) {
    return static_cast<double>(
        std::ranges::count(check.trace.value().rows, event, &TraceRow::event));
  };
  EXPECT_NEAR(rows(Event::lost) / (rows(Event::lost) + rows(Event::heard)), 0.25, 0.03);
}

TEST(RealRadios, KeepToALowDutyCapInAShortPeriod) {
  const Network network = make_preset(Family::two_way, 10).with_radios({.max_duty = 0.01});
  const Check check = verify(network, boundary_claim(network, {1, 1}, 0.01));
  expect_delivered(check);
  EXPECT_LE(check.coded.value().period, 6800);
}

}  // namespace
}  // namespace tandemcap::test
