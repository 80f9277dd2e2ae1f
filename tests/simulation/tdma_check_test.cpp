#include "simulation/schemes/tdma/tdma_check.hpp"

#include <gmock/gmock.h>

#include "support/property.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/network/traffic.hpp"

namespace tandemcap::test {
namespace {

using TdmaEvidence = Evidence<TdmaRun>;

TdmaEvidence run_schedule(const Network& network, const Claim& claim,
                          const VerifyOptions& experiment = {}) {
  return check_tdma(network, {claim, claim.rates}, solve(network, claim.scheme, claim.rates),
                    experiment, {});
}

TdmaEvidence tdma_boundary(const Network& network, Scheme scheme, double tolerance,
                           const VerifyOptions& experiment = {}) {
  const Point point = solve(network, scheme, std::vector(network.source_count(), 1.0));
  return run_schedule(network, {scheme, point.rates(), tolerance}, experiment);
}

TEST(TdmaCheck, CarriesAQuarterAndAThirdBothWays) {
  const Network line = make_preset(Family::two_way, 8);
  for (const auto& [scheme, slots] : {std::pair{Scheme::tdma, 4}, {Scheme::nc_tdma, 3}}) {
    const TdmaEvidence check = run_schedule(line, {scheme, {1.0 / slots, 1.0 / slots}});
    EXPECT_EQ(check.judgement.verdict, Verdict::confirmed) << check.judgement.reason;
    EXPECT_THAT(check.harvest.achieved, ::testing::Each(1.0 / slots));
    EXPECT_GT(check.harvest.packets_checked, 0);
    EXPECT_EQ(check.run.collisions, 0);
  }
}

// At a rate of 0.4 some window of 4 slots holds two packets, where the cap has room for 1.6.
TEST(TdmaCheck, RunsOnlyAFrameThatKeepsTheDutyWindow) {
  const auto run_at = [](double rate, double window) {
    const Network link = make_preset(Family::one_way, 2)
                             .with_radios({.max_duty = 0.4, .duty_window = Duration{window}});
    return run_schedule(link, {Scheme::tdma, {rate}});
  };
  EXPECT_EQ(run_at(0.4, 10).judgement.verdict, Verdict::confirmed);
  EXPECT_THROW(run_at(0.4, 4), WorkLimitError);
  const TdmaEvidence slower = run_at(0.25, 4);
  EXPECT_EQ(slower.judgement.verdict, Verdict::confirmed);
  EXPECT_EQ(slower.run.duty.value().worst_window[0], 0.25);
}

TEST(TdmaCheck, LoosensADefaultToleranceThatHasNoFrame) {
  const Network link = make_preset(Family::one_way, 2).with_radios({.loss = {{0.5, 0.5}}});
  VerifyOptions experiment;
  EXPECT_THROW(tdma_boundary(link, Scheme::tdma, 0.001, experiment), WorkLimitError);
  experiment.may_loosen = true;
  const TdmaEvidence loose = tdma_boundary(link, Scheme::tdma, 0.001, experiment);
  EXPECT_EQ(loose.judgement.verdict, Verdict::confirmed);
  EXPECT_GE(loose.harvest.achieved[0], 0.5 * (1 - loose.tolerance.value()));
}

TEST(TdmaCheck, BreaksWithoutACommonClock) {
  const Network star = make_preset(Family::star, 4);
  VerifyOptions experiment;
  experiment.offsets = Offsets{0, ticks_per_slot / 10, 0, 0};
  const TdmaEvidence broken = tdma_boundary(star, Scheme::tdma, 0.01, experiment);
  EXPECT_EQ(broken.judgement.verdict, Verdict::refuted);
  EXPECT_GT(broken.harvest.packet_errors, 0);
  EXPECT_THAT(broken.judgement.reason, ::testing::HasSubstr("common clock"));
  // Node 2 overlaps the one after it, and the third is spared.
  EXPECT_EQ(std::ranges::count(broken.harvest.achieved, 0), 2);

  experiment.offsets = Offsets(4, 7 * ticks_per_slot / 2);
  EXPECT_EQ(tdma_boundary(star, Scheme::tdma, 0.01, experiment).judgement.verdict,
            Verdict::confirmed);
}

TEST(TdmaCheck, MarksInItsTraceThePacketThatFailed) {
  const Network star = make_preset(Family::star, 4);
  VerifyOptions experiment{.trace = true};
  EXPECT_FALSE(tdma_boundary(star, Scheme::tdma, 0.01, experiment).trace.value().failure);
  experiment.offsets = Offsets{0, ticks_per_slot / 10, 0, 0};
  const TdmaEvidence broken = tdma_boundary(star, Scheme::tdma, 0.01, experiment);
  const TraceFailure failure = broken.trace.value().failure.value();
  EXPECT_EQ((Hop{failure.from, failure.to}), broken.judgement.hop);
  const auto has_row = [&](NodeIndex node, Event event) {
    return std::ranges::any_of(broken.trace->rows, [&](const TraceRow& row) {
      return row.time == failure.start && row.node == node && row.event == event;
    });
  };
  EXPECT_TRUE(has_row(failure.from, Event::sent));
  EXPECT_TRUE(has_row(failure.to, Event::collision));
}

TEST(TdmaCheck, CodesAgainstLossWithoutFeedback) {
  const Network line = make_preset(Family::two_way, 4).with_radios({.loss = {{0.2, 0.2}}});
  const TdmaEvidence check = tdma_boundary(line, Scheme::nc_tdma, 0.15);
  EXPECT_EQ(check.judgement.verdict, Verdict::confirmed) << check.judgement.reason;
  EXPECT_EQ(check.run.coded_queues, 6);
}

TEST(TdmaCheck, NeverConfirmsWhatALostBlockTookAway) {
  const Network line = make_preset(Family::one_way, 12).with_radios({.loss = {{0.3, 0.3}}});
  VerifyOptions experiment;
  experiment.frame_error = 0.1;
  const TdmaEvidence check = tdma_boundary(line, Scheme::tdma, 0.2, experiment);
  EXPECT_EQ(check.judgement.verdict, Verdict::undecided);
  EXPECT_LT(check.harvest.achieved.at(0), 0.8 * 0.7 / 3);
}

TEST(TdmaCheck, ConfirmsTheBoundaryOfAnyLine) {
  for_all(20, [] {
    const Network plain = draw_network(7, 4);
    const Network network = plain.with_radios(draw_radios(plain.node_count(), 2));
    const Scheme scheme = draw_int(0, 1) == 0 ? Scheme::tdma : Scheme::nc_tdma;
    const Point point = solve(network, scheme, draw_direction(network));
    const TdmaEvidence check =
        run_schedule(network, {scheme, point.rates(), network.radios().lossy() ? 0.3 : 0.02});
    ASSERT_EQ(check.judgement.verdict, Verdict::confirmed) << check.judgement.reason;
    EXPECT_EQ(check.run.collisions, 0);
    EXPECT_THAT(check.run.duty_factors,
                ::testing::Each(::testing::Le(network.radios().max_duty * (1 + 1e-9))));
  });
}

TEST(TdmaCheck, CarriesEveryTrafficOnGraphs) {
  for (const Network& graph : {make_grid(2, 3), make_tree(3, 1), make_tree(2, 2)}) {
    for (const auto& [pattern, name] : traffic_names) {
      const Network network = graph.with_sources(sources_for(graph.topology(), pattern, 0));
      for (const double loss : {0.0, 0.1}) {
        SCOPED_TRACE(::testing::Message() << graph.name() << ' ' << name << ' ' << loss);
        const TdmaEvidence check = tdma_boundary(network.with_radios({.loss = {{loss, loss}}}),
                                                 Scheme::nc_tdma, loss > 0 ? 0.3 : 0.01);
        EXPECT_EQ(check.judgement.verdict, Verdict::confirmed) << check.judgement.reason;
      }
    }
  }
}

}  // namespace
}  // namespace tandemcap::test
