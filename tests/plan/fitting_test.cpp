#include "plan/choose/fitting.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "support/property.hpp"
#include "support/reference.hpp"
#include "support/sandbox.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/plan/promises.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

using Kind = PlanLimit::Kind;

PlanRequest boundary_request(const Network& network, double tolerance = 0.01) {
  const std::vector<double> even(network.source_count(), 1);
  return {.rates = solve(network, Scheme::nested, even).rates(), .tolerance = tolerance};
}

std::int64_t worst_delay(const Network& network, const Plan& plan) {
  return std::ranges::max(promises_of(network, plan).delay_slots);
}

double least_rate(const Plan& plan) { return std::ranges::min(planned_rates(plan)); }
double busiest(const Plan& plan) { return std::ranges::max(sending_shares(plan)); }

TEST(Fitting, ReachesTheBestKnownRateWithinAPeriodOrItsDelay) {
  for (const ShortPeriodCase& known : short_period_cases()) {
    SCOPED_TRACE(known.label);
    const PlanRequest request = boundary_request(known.network);
    const Fit fit = fastest_plan(known.network, request, {Kind::period, known.most_period});
    ASSERT_TRUE(fit.fits);
    EXPECT_LE(fit.plan.slots(), known.most_period);
    EXPECT_GE(least_rate(fit.plan), known.rate.value());

    const std::int64_t delay = worst_delay(known.network, fit.plan);
    const Plan timely = fastest_plan(known.network, request, {Kind::delay, delay}).plan;
    EXPECT_LE(worst_delay(known.network, timely), delay);
    EXPECT_GE(least_rate(timely), known.rate.value());
  }
}

TEST(Fitting, IsNoSlowerThanAnyPlanWithinTheLimit) {
  for_all(30, [] {
    const Network ideal = draw_network(7, 3);
    Radios radios = draw_radios(ideal.node_count(), 2);
    radios.loss.clear();
    const Network network = ideal.with_radios(radios);
    PlanRequest request = boundary_request(network, 0.1 * draw_int(2, 6));
    if (draw_int(0, 1) == 0) request.code.reset();
    const Plan rival = choose_plan(network, request).plan;
    request.tolerance = 0.01;
    const Fit fit = fastest_plan(network, request, {Kind::delay, worst_delay(network, rival)});
    ASSERT_TRUE(fit.fits);
    EXPECT_LE(fit.plan.slots(), rival.slots());
    EXPECT_GE(least_rate(fit.plan), least_rate(rival));
  });
}

// A rate a billionth above a plan's own puts its needs within rounding of its duty factors.
TEST(Fitting, EndsWhereANeedMeetsADutyFactorToRounding) {
  io::Warnings warnings;
  const Network network = io::load_network(project_path("data/tunnel-8.json"), warnings)
                              .with_radios({.interference = 2});
  const PlanRequest request{
      .rates = solve(network, Scheme::capacity, std::vector<double>(4, 1)).rates(),
      .tolerance = 0.01,
      .code = std::nullopt};
  EXPECT_TRUE(fastest_plan(network, request, {Kind::period, 162}).fits);
}

TEST(Fitting, NamesTheLeastLimitThatWorks) {
  for_all(30, [] {
    const Network network = draw_network(7, 3);
    PlanRequest request = boundary_request(network, 0);
    for (double& rate : request.rates) rate *= 0.6;
    if (draw_int(0, 2) == 0) request.asynchrony = Asynchrony{};
    const auto fit = draw_int(0, 1) == 0 ? fastest_plan : quietest_plan;
    const Kind kind = draw_int(0, 1) == 0 ? Kind::period : Kind::delay;
    const Fit refused = fit(network, request, {kind, 0});
    ASSERT_FALSE(refused.fits);
    const std::int64_t least = PlanLimit{kind}.measure(network, refused.plan);
    EXPECT_FALSE(fit(network, request, {kind, least - 1}).fits);
    const Fit found = fit(network, request, {kind, least});
    EXPECT_TRUE(found.fits);
    EXPECT_EQ(kind == Kind::delay ? worst_delay(network, found.plan) : found.plan.slots(), least);
  });
}

/// Tries every three-class plan for one source from end to end of four nodes. The last is silent,
/// and the link from node i gets n_i times the free parts of the next two classes.
double least_busy_by_trial(double rate, std::int64_t most_period) {
  double least = 1;
  const auto try_numerators = [&](std::int64_t a, std::int64_t b, std::int64_t c) {
    const std::int64_t packets = whole_packets(std::vector{rate}, a * b * c).front();
    const std::int64_t third = ceil_div(packets, a * b);
    if (third >= c) return;
    const std::int64_t second = ceil_div(packets, (c - third) * a);
    if (second >= b) return;
    const std::int64_t first = ceil_div(packets, (b - second) * (c - third));
    least = std::min(least, std::max({Fraction{first, a}.value(), Fraction{second, b}.value(),
                                      Fraction{third, c}.value()}));
  };
  for (std::int64_t a = 1; a <= most_period; ++a) {
    for (std::int64_t b = 1; a * b <= most_period; ++b) {
      for (std::int64_t c = 1; a * b * c <= most_period; ++c) try_numerators(a, b, c);
    }
  }
  return least;
}

TEST(Fitting, TakesThePlanWhoseBusiestNodeSendsLeast) {
  const Network network(4, {{.from = 0, .to = {3}}});
  for_all(25, [&] {
    const double rate = 0.001 * draw_int(1, 120);
    const std::int64_t most_period = draw_int(8, 1500);
    const Fit fit = quietest_plan(network, {.rates = {rate}}, {Kind::period, most_period});
    ASSERT_TRUE(fit.fits);
    EXPECT_LE(fit.plan.slots(), most_period);
    EXPECT_GE(least_rate(fit.plan), rate * (1 - 1e-13));
    EXPECT_LE(busiest(fit.plan), least_busy_by_trial(rate, most_period));
  });
}

TEST(Frontier, HoldsTheBestPlanOfEveryLength) {
  for (const char* name : {"multicast", "gather:6", "all-to-all:5"}) {
    SCOPED_TRACE(name);
    io::Warnings warnings;
    const Network network = io::load_network(name, warnings);
    const PlanRequest request = boundary_request(network, 0.03);
    const std::vector<FrontierPoint> points = trace_frontier(network, request);
    const Plan usual = choose_plan(network, request).plan;
    EXPECT_EQ(points.back().period, usual.slots());
    EXPECT_GE(std::ranges::min(points.back().rates), least_rate(usual));

    const auto best_within = [&](std::int64_t delay) {
      const Fit fit = fastest_plan(network, request, {Kind::delay, delay});
      return fit.fits ? least_rate(fit.plan) : 0;
    };
    double before = 0;
    for (const FrontierPoint& point : points) {
      const double rate = std::ranges::min(point.rates);
      EXPECT_GT(rate, before);
      EXPECT_EQ(best_within(std::ranges::max(point.delay_slots)), rate);
      EXPECT_EQ(best_within(std::ranges::max(point.delay_slots) - 1), before);
      before = rate;
    }
  }
}

}  // namespace
}  // namespace tandemcap::test
