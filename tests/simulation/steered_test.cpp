#include <algorithm>

#include "network/loads.hpp"
#include "simulation/schemes/block/trial/trial.hpp"
#include "support/delivery.hpp"
#include "support/lines.hpp"
#include "support/property.hpp"
#include "support/refusal.hpp"

namespace tandemcap::test {
namespace {

Claim bridge_claim(double rate) { return {Scheme::capacity, {rate, rate}}; }

/// A steered plan even where the nested code would do.
Plan steered_plan(const Network& network, const Claim& claim,
                  std::optional<Asynchrony> asynchrony = {}) {
  return choose_plan(network, {.rates = claim.rates,
                               .tolerance = claim.tolerance,
                               .code = Code::steered,
                               .asynchrony = asynchrony})
      .plan;
}

TEST(Steered, CarriesRatesBeyondTheNestedRegionAtEveryOffset) {
  const Check check = verify(bridge_network(), bridge_claim(0.4), {.offsets = AllOffsets{}});
  expect_delivered(check);
  const CodedRun& run = check.coded.value();
  EXPECT_EQ(run.code, Code::steered);
  EXPECT_EQ(run.trials, run.period * run.period * run.period * run.period);
  ASSERT_EQ(run.nodes.size(), 1U);
  EXPECT_EQ(run.nodes[0].node, 2);
  EXPECT_GE(run.nodes[0].worst, run.nodes[0].needed);
}

TEST(Steered, IsUsedOnlyWhereNestedFallsShort) {
  EXPECT_EQ(verify(bridge_network(), bridge_claim(0.3)).coded.value().code, Code::nested);
  const auto scheme = [](double rate) {
    return scheme_for_rates(bridge_network(), std::vector{rate, rate}, 0);
  };
  EXPECT_EQ(scheme(0.3), Scheme::nested);
  EXPECT_EQ(scheme(0.4), Scheme::capacity);
  EXPECT_EQ(scheme(0.42), Scheme::capacity);
  EXPECT_EQ(scheme(0.6), Scheme::nested);
}

TEST(Steered, RatesBeyondTheThirdRowAreRefutedAtItsNode) {
  const Check check = verify(bridge_network(), bridge_claim(0.42));
  expect_refuted(check, "node 3");
  EXPECT_EQ(check.node, 2);
  EXPECT_FALSE(check.hop);
}

TEST(Steered, NeedsFiveClassesWhereTheThirdRowIsTight) {
  // Each side of node 4 is clean in 1/4 of the slots, and one or the other in 7/16 on average.
  const Network network(7, {{3, {0}}, {3, {6}}});
  const Claim claim{Scheme::capacity, {3.0 / 16, 4.0 / 16}};
  const std::vector<Fraction> duties{{0, 1}, {1, 2}, {1, 2}, {1, 1}, {1, 2}, {1, 2}, {0, 1}};
  expect_delivered(verify(network, claim, {.duty_factors = duties}));
  const Check check = verify(network, claim, {.schedule = construct_schedule(duties)});
  expect_refuted(check, "node 4 cannot place its packets");
  EXPECT_EQ(check.node, 3);
  EXPECT_GT(check.packet_errors, 0);
}

TEST(Steered, DeliversOnRandomLinesWithAnyReachAndClock) {
  int paired = 0;
  for_all(80, [&] {
    Network network = draw_network(7, 4);
    if (draw_int(0, 3) == 0) network = network.with_radios({.interference = 2});
    const Claim claim = boundary_claim(network, draw_direction(network), 0.3, Scheme::capacity);
    VerifyOptions options{.seed = draw_seed(), .offsets = SampledOffsets{4}};
    if (draw_int(0, 2) == 0) options.asynchrony = Asynchrony{};
    options.plan = steered_plan(network, claim, options.asynchrony);
    expect_delivered(verify(network, claim, options));
    for (const NodeLoad& load : node_loads(network, planned_rates(*options.plan)))
      paired += std::min(load.relayed.left, load.relayed.right) > 0 ? 1 : 0;
  });
  EXPECT_GT(paired, 10);
}

TEST(Steered, FailsIfTheSetUpPhaseIsCutShort) {
  Agreement agreement =
      make_agreement(bridge_network(), steered_plan(bridge_network(), bridge_claim(0.4)));
  const Offsets offsets{0, 3 * ticks_per_slot, ticks_per_slot, 7 * ticks_per_slot, 0};
  EXPECT_EQ(run_trial(agreement, offsets).packet_errors, 0);
  agreement.set_up.value().frames = 0;
  EXPECT_EQ(run_trial(agreement, offsets).fault.value().kind, Fault::Kind::unknown_offset);
}

TEST(Steered, TracesItsBeaconsAndThenItsData) {
  const Check check = verify(bridge_network(), bridge_claim(0.4), {.trace = true});
  const std::vector<TraceRow>& rows = check.trace.value().rows;
  const auto beacon = [](const TraceRow& row) { return row.event == Event::beacon; };
  const auto data = [](const TraceRow& row) {
    return row.node == 0 && row.event == Event::heard && row.data > 1U << 30U;
  };
  EXPECT_GT(std::ranges::count_if(rows, beacon), 5);
  ASSERT_GT(std::ranges::count_if(rows, data), 5);
  EXPECT_TRUE(std::none_of(std::ranges::find_if(rows, data), rows.end(), beacon));
}

TEST(Steered, IsRefusedByNameOnLossyLinks) {
  const Network lossy = bridge_network().with_radios({.loss = {{0.01, 0.01}}});
  const Plan plan = steered_plan(bridge_network(), bridge_claim(0.4));
  EXPECT_THAT(refusal([&] { return verify(lossy, bridge_claim(0.4), {.plan = plan}); }),
              ::testing::HasSubstr("the steered code cannot run on lossy links"));
  const Check check = verify(lossy, bridge_claim(0.4));
  EXPECT_EQ(check.verdict, Verdict::undecided);
  EXPECT_THAT(check.reason, ::testing::HasSubstr("with loss it is not known"));
}

}  // namespace
}  // namespace tandemcap::test
