#include "tandemcap/plan/duty_window.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "plan/model/loss.hpp"
#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/plan/choice.hpp"
#include "tandemcap/plan/promises.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

/// Slot by slot, from when the node is switched on until two frames after any set-up phase.
double fullest_window(const Network& network, const Plan& plan, NodeIndex node,
                      std::int64_t window) {
  const SetUp set_up = plan.code == Code::steered ? set_up_phase(network, plan) : SetUp{};
  const std::int64_t beacons_end = set_up.frames * plan.slots();
  std::vector<std::int64_t> sent{0};
  for (std::int64_t slot = 0; slot < beacons_end + 2 * plan.slots() + window; ++slot) {
    const bool sends = slot < beacons_end ? slot % set_up.cycle_of(node) == 0
                                          : slot % plan.stretch < plan.lanes() &&
                                                plan.schedule.sends(node, slot / plan.stretch);
    sent.push_back(sent.back() + (sends ? 1 : 0));
  }
  std::int64_t most = 0;
  for (std::int64_t end = window; end < std::ssize(sent); ++end)
    most = std::max(most, sent[end] - sent[end - window]);
  return Fraction{most, window}.value();
}

Plan drawn_plan(const Network& network) {
  const int period = draw_int(1, 24);
  Plan plan{{period, {}}, std::vector<std::int64_t>(network.source_count(), 1), draw_int(1, 4)};
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    std::vector<std::uint8_t> bits(period);
    for (std::uint8_t& bit : bits) bit = draw_int(0, 3) == 0 ? 1 : 0;
    plan.schedule.sequences.emplace_back(std::move(bits));
  }
  if (draw_int(0, 1) == 0) plan.code = Code::steered;
  return plan;
}

TEST(DutyWindow, StatesExactlyTheFullestWindow) {
  const Network network = make_preset(Family::two_way, 3);
  for_all(300, [&] {
    const Plan plan = drawn_plan(network);
    const int window = draw_int(1, 150);
    const std::vector<double> stated = duty_figures(network, plan, window).worst_window;
    for (NodeIndex node = 0; node < network.node_count(); ++node)
      EXPECT_DOUBLE_EQ(stated[node], fullest_window(network, plan, node, window));
  });
}

TEST(DutyWindow, CountsThePartOfASlotThatAWindowEndsIn) {
  const Plan plan{{4, {Sequence({1, 1, 0, 0}), Sequence({1})}}, {1}};
  const DutyFigures figures = duty_figures(make_preset(Family::one_way, 2), plan, 4.5);
  EXPECT_THAT(figures.worst_window, ::testing::ElementsAre(2.5 / 4.5, 1));
  EXPECT_THAT(figures.longest_burst, ::testing::ElementsAre(2, std::nullopt));
}

TEST(DutyRule, IsAnHourWithShortBurstsWhereACapMeetsASlot) {
  const DutyRule band = duty_rule({.max_duty = 0.01}, 0.25);
  EXPECT_EQ(band.window.value().slots, 14'400);
  EXPECT_EQ(band.longest_burst, 14);  // 3.6 s
  EXPECT_EQ(duty_rule({.max_duty = 0.01}, 5).longest_burst, 2);
  EXPECT_EQ(duty_rule({.max_duty = 0.01, .max_burst = Duration{40}}, 0.25).longest_burst, 40);
  EXPECT_FALSE(stated_duty_rule({.max_duty = 0.01}, 0.25).longest_burst);
  EXPECT_FALSE(duty_rule({.max_duty = 0.01}, std::nullopt).binds());
  EXPECT_FALSE(duty_rule({}, 0.25).binds());
  EXPECT_FALSE(duty_rule({.max_duty = 0.01, .duty_window = OverPeriod{}}, 0.25).binds());
  EXPECT_THROW(duty_rule({.max_duty = 0.01}, 37), InputError);
}

TEST(DutyWindow, HoldsInEveryPlanWhoseCountsStillDo) {
  for_all(12, [] {
    const int window = 40 * draw_int(3, 12);
    Radios radios{.max_duty = 0.05 * draw_int(2, 6), .duty_window = Duration{1.0 * window}};
    const bool on_line = draw_int(0, 1) == 0;
    const Network network =
        (on_line ? draw_network(5, 3) : make_preset(Family::star, draw_int(4, 8)))
            .with_radios(radios);
    const std::vector<double> even(network.source_count(), 1);
    PlanRequest request{.rates = solve(network, Scheme::capacity, even).rates(),
                        .tolerance = 0.4,
                        .code = std::nullopt};
    if (draw_int(0, 3) == 0) request.asynchrony = Asynchrony{};
    const CountedPlan counted = choose_plan(network, request);
    const std::vector<double> stated = duty_figures(network, counted.plan, window).worst_window;
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
      EXPECT_LE(fullest_window(network, counted.plan, node, window), stated[node] + 1e-12);
      EXPECT_LE(stated[node], radios.max_duty + 1e-12);
    }
    const double burst = std::max(2.0, std::floor(radios.max_duty * window / 10 + 1e-9));
    for (NodeIndex node = 0; node < network.node_count(); ++node)
      EXPECT_LT(fullest_window(network, counted.plan, node, std::lround(burst) + 1), 1);
    for (const LinkPromise& link : link_promises(network, counted))
      EXPECT_LE(link.failure, counted.plan.schedule.random ? request.frame_error : 0);
  });
}

}  // namespace
}  // namespace tandemcap::test
