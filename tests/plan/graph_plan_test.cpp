#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "plan/choose/fitting.hpp"
#include "plan/model/loss.hpp"
#include "support/property.hpp"
#include "support/sandbox.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/plan/promises.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

PlanRequest graph_request(const Network& network, double tolerance,
                          Scheme scheme = Scheme::nested) {
  const std::vector<double> even(network.source_count(), 1);
  return {.rates = solve(network, scheme, even).rates(), .tolerance = tolerance};
}

TEST(GraphPlan, ReachesMasseyAndMathysCapacityOnAStar) {
  for (const int users : {3, 4, 5}) {
    const Network network = make_preset(Family::star, users + 1);
    const Plan plan = choose_plan(network, graph_request(network, 0)).plan;
    EXPECT_EQ(plan.family, PlanFamily::classes);
    EXPECT_EQ(plan.slots(), std::llround(std::pow(users, users)));
    EXPECT_THAT(plan.packets, ::testing::Each(std::llround(std::pow(users - 1, users - 1))));
  }
}

TEST(GraphPlan, IsNoLongerThanIndependentRandomSlotsWouldBe) {
  const auto reference =
      nlohmann::json::parse(contents_of(project_path("tests/reference/graphs.json")));
  for (const nlohmann::json& known : reference["cases"]) {
    SCOPED_TRACE(known["network"].dump());
    io::Warnings warnings;
    const Network network = io::read_network({known["network"].dump(), "case"}, warnings);
    const PlanRequest request = graph_request(network, 0.2);
    const CountedPlan counted = choose_plan(network, request);
    EXPECT_LE(counted.plan.slots(), known["random_frame"]["0.2"]);
    EXPECT_GE(share_carried(counted.plan, request.rates), 0.8 - 1e-12);
    for (const LinkPromise& link : link_promises(network, counted))
      EXPECT_LE(link.failure, may_lose_frames(network, counted.plan) ? request.frame_error : 0);
  }
}

TEST(GraphPlan, TakesTheShortestFamilyUnlessCertaintyIsAsked) {
  const Network network = make_preset(Family::star, 8);
  PlanRequest request = graph_request(network, 0.25);
  const Plan likely = choose_plan(network, request).plan;
  request.frame_error = 0;
  const Plan certain = choose_plan(network, request).plan;
  EXPECT_EQ(likely.family, PlanFamily::random);
  EXPECT_NE(certain.family, PlanFamily::random);
  EXPECT_LT(likely.slots(), certain.slots());
}

TEST(GraphPlan, PlansAPathInAnyOrderAsTheLineThatItIs) {
  for_all(20, [] {
    const Network line = draw_network(6, 3);
    std::vector<NodeIndex> order(line.node_count());
    std::iota(order.begin(), order.end(), 0);
    // The ends stay, so that the line is not also mirrored.
    for (int i = 2; i + 1 < line.node_count(); ++i) std::swap(order[i], order[draw_int(1, i)]);
    const Network path = line.renumbered(order);
    PlanRequest request = graph_request(line, 0.1, Scheme::capacity);
    request.code.reset();
    const Plan expected = choose_plan(line, request).plan;
    const CountedPlan counted = choose_plan(path, request);
    EXPECT_EQ(counted.plan.code, expected.code);
    EXPECT_EQ(counted.plan.headers, expected.headers);
    const Promises promises = promises_of(path, counted.plan);
    EXPECT_EQ(promises.delay_slots, promises_of(line, expected).delay_slots);
    for (NodeIndex node = 0; node < line.node_count(); ++node) {
      EXPECT_EQ(counted.plan.schedule.of(node), expected.schedule.of(order[node]));
      EXPECT_EQ(promises.buffer_packets[node],
                promises_of(line, expected).buffer_packets[order[node]]);
    }
    for (const LinkPromise& link : link_promises(path, counted)) EXPECT_EQ(link.failure, 0);
  });
}

TEST(GraphPlan, LoosensOnlyADefaultToleranceThatHasNoPlan) {
  const Network crowded = make_preset(Family::star, 12);
  PlanRequest request = graph_request(crowded, 0.01);
  EXPECT_THROW(choose_plan(crowded, request), NoPlanError);
  request.may_loosen = true;
  const CountedPlan loosened = choose_plan(crowded, request);
  EXPECT_THAT(loosened.tolerance, ::testing::AnyOf(0.02, 0.05));
  EXPECT_GE(share_carried(loosened.plan, request.rates), 1 - loosened.tolerance - 1e-12);

  const Network line = make_preset(Family::gather, 6);
  request.rates = graph_request(line, 0.01).rates;
  EXPECT_EQ(choose_plan(line, request).tolerance, 0.01);
}

}  // namespace
}  // namespace tandemcap::test
