#include <gmock/gmock.h>

#include <cmath>

#include "simulation/schemes/block/trial/duty_meter.hpp"
#include "support/delivery.hpp"
#include "support/lines.hpp"
#include "support/property.hpp"
#include "support/sequences.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/plan/duty_window.hpp"

// What a run is held to beside its rates, and what it may assume.
namespace tandemcap::test {
namespace {

Network with_window(const Network& network, double cap, double slots) {
  return network.with_radios({.max_duty = cap, .duty_window = Duration{slots}});
}

TEST(DutyMeter, AgreesWithThePlannersFigure) {
  for_all(40, [] {
    const Network network = draw_network(5, 3);
    const Claim claim = boundary_claim(network, draw_direction(network), 0.2);
    Plan plan = choose_plan(network, {claim.rates, claim.tolerance}).plan;
    plan.stretch = draw_int(1, 4);
    const double window = draw_int(2, 600) / 2.0;
    const DutyFigures measured = measure_duty(make_agreement(network, plan), window);
    const DutyFigures derived = duty_figures(network, plan, window);
    EXPECT_THAT(measured.worst_window,
                ::testing::Pointwise(::testing::DoubleNear(1e-12), derived.worst_window));
    EXPECT_EQ(measured.longest_burst, derived.longest_burst);
  });
}

TEST(DutyMeter, CountsTheBeaconsOfANodeThatSendsNothingElse) {
  const Plan plan =
      choose_plan(bridge_network(), {.rates = {0.4, 0.4}, .code = Code::steered}).plan;
  ASSERT_TRUE(plan.schedule.of(0).silent());
  const Agreement agreement = make_agreement(with_window(bridge_network(), 1, 4), plan);
  EXPECT_EQ(measure_duty(agreement, 4).worst_window[0], 0.25);
}

TEST(DutyMeter, RefutesAPlanThatKeepsTheCapOnlyOverItsPeriod) {
  // Node 3 sends in 9 slots of 27, all in a row.
  const Network line = make_preset(Family::two_way, 4);
  const Claim claim{Scheme::nested, {4.0 / 27, 4.0 / 27}};
  const VerifyOptions options{.plan = choose_plan(line, {claim.rates}).plan};
  expect_delivered(verify(with_window(line, 0.5, 18), claim, options));
  expect_refuted(verify(with_window(line, 0.5, 17), claim, options),
                 "node 3 sends for up to 52.9412%");
}

TEST(DutyMeter, HoldsRandomSequencesToTheirWindow) {
  const Network star = with_window(make_preset(Family::star, 9), 0.05, 200);
  const Check check = verify(star, {Scheme::nested, std::vector(8, 0.02)});
  expect_delivered(check);
  EXPECT_GT(check.coded.value().duty.value().worst_window[0], 0.02);
}

TEST(Bursts, RefuteAPlanForSingleLossesAndNotOneThatAllowsForThem) {
  const Network network = make_preset(Family::one_way, 3).with_radios({.loss = {{0.1, 0.1}}});
  const Claim claim = boundary_claim(network, {1}, 0.2);
  VerifyOptions experiment{.offsets = SampledOffsets{30}, .burst = 8};
  const Check sized = verify(network, claim, experiment);
  expect_delivered(sized);
  EXPECT_EQ(sized.coded.value().frames.value().lost, 0);
  experiment.plan = choose_plan(network, {claim.rates, claim.tolerance}).plan;
  expect_refuted(verify(network, claim, experiment), "frames were lost");
}

TEST(Headers, AreNamedWhereANodeCannotTellItsSendersApart) {
  const Network network(3, {{2, {1}}});
  const Claim claim{Scheme::nested, {0.25}};
  VerifyOptions experiment{.schedule = schedule_of({"01010100", "00000000", "01101001"})};
  expect_refuted(verify(network, claim, experiment), "--headers");
  experiment.headers = true;
  expect_delivered(verify(network, claim, experiment));
}

TEST(LongLines, StartNearSourcesLateAndStillLoadEveryLinkInFull) {
  const Network network = make_preset(Family::gather, 24);
  Plan plan{construct_schedule(std::vector(24, Fraction{1, 3})), std::vector<std::int64_t>(23, 1)};
  plan.schedule.period *= 6;
  const Claim claim{Scheme::nested, planned_rates(plan)};
  const Check check = verify(network, claim, {.offsets = SampledOffsets{1}, .plan = plan});
  expect_delivered(check);
  // The farthest source delivers 3 generations, the next 5, and so on up to 24.
  EXPECT_EQ(check.packets_checked, (3 + 23) * 11 / 2 + 12 * 24);
  // Link 22->23 has 24 clean packets a frame.
  plan.packets[21] = 4;
  expect_refuted(verify(network, claim, {.plan = plan}), "link 22->23 failed");
}

}  // namespace
}  // namespace tandemcap::test
