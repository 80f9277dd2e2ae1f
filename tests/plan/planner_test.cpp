#include "tandemcap/plan/planner.hpp"

#include <gtest/gtest.h>

#include "plan/search/given_schedule.hpp"
#include "support/property.hpp"
#include "support/reference.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

std::vector<double> near_boundary(const Network& network, const std::vector<double>& direction,
                                  double tolerance) {
  std::vector<double> rates = solve(network, Scheme::nested, direction).rates();
  for (double& rate : rates) rate *= 1 - tolerance;
  return rates;
}

std::int64_t period_of(const std::optional<Plan>& plan) { return plan ? plan->schedule.period : 0; }

TEST(Planner, FindsEveryReferencePeriod) {
  const std::vector<PeriodCase> cases = period_cases();
  EXPECT_EQ(cases.size(), 14U);
  for (const PeriodCase& entry : cases) {
    SCOPED_TRACE(entry.label);
    const std::vector<double> rates =
        near_boundary(entry.network, entry.direction, entry.tolerance);
    EXPECT_EQ(period_of(shortest_plan(entry.network, rates)), entry.shortest_period);
    const PlannerOptions common{.denominators = Denominators::common, .most_frame = limits::period};
    EXPECT_EQ(period_of(shortest_plan(entry.network, rates, common)),
              entry.common_denominator_period);
  }
}

TEST(Planner, CountsWholePacketsExactly) {
  EXPECT_EQ(whole_packets(std::vector{4.0 / 27, 0.1, 0.0, 0.149, 1e-300}, 270),
            (std::vector<std::int64_t>{40, 27, 0, 41, 1}));
  for_all(500, [] {
    const Fraction rate{draw_int(0, 999), draw_int(1000, 9999)};
    const std::int64_t period =
        draw_int(0, 1) == 0 ? rate.denominator * draw_int(1, 99) : draw_int(1, 99999);
    EXPECT_EQ(whole_packets(std::vector{rate.value()}, period)[0],
              ceil_div(rate.numerator * period, rate.denominator));
  });
}

TEST(Planner, StopsAtItsLimits) {
  const Network network = multicast_example();
  const std::vector<double> rates = near_boundary(network, {1, 1}, 0.01);
  EXPECT_TRUE(shortest_plan(network, rates, {.most_period = 175}));
  EXPECT_FALSE(shortest_plan(network, rates, {.most_period = 174}));
  EXPECT_FALSE(shortest_plan(network, rates, {.most_frame = 50}));
  EXPECT_FALSE(shortest_plan(network, rates, {.most_steps = 100}));
  EXPECT_FALSE(shortest_plan(network, std::vector{0.172, 0.172}));
}

TEST(Planner, GivesEveryLinkWhatItNeedsAtEveryOffset) {
  for_all(100, [] {
    const Network network = draw_network(8, 4);
    const std::vector<double> rates = near_boundary(network, draw_direction(network), 0.1);
    const std::optional<Plan> plan = shortest_plan(network, rates);
    ASSERT_TRUE(plan);
    const Census census = take_census(plan->schedule);
    EXPECT_GE(headroom_of(network, rates, {plan->schedule, census}), 1 - 1e-12);
    const PlanLoads loads = plan_loads(network, plan->packets);
    for (std::size_t i = 0; i < loads.links.size(); ++i) {
      const Hop hop = network.topology().links()[i];
      EXPECT_GE(census.link(hop.from, hop.to).least.count, loads.links[i].needed(Code::nested));
    }
  });
}

TEST(Planner, RepeatsAUsersScheduleUntilWholePacketsFit) {
  const Network network(2, {{0, {1}}, {0, {1}}});
  const Schedule schedule = construct_schedule(std::vector<Fraction>{{1, 2}, {0, 1}});
  const Census census = take_census(schedule);
  EXPECT_EQ(period_of(fit_frames(network, std::vector{0.3, 0.2}, {schedule, census}, {},
                                 {.most_period = 100})),
            10);
  EXPECT_FALSE(
      fit_frames(network, std::vector{0.3, 0.21}, {schedule, census}, {}, {.most_period = 100}));
}

}  // namespace
}  // namespace tandemcap::test
