#include "tandemcap/plan/choice.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "network/loads.hpp"
#include "plan/choose/defaults.hpp"
#include "plan/model/demand.hpp"
#include "plan/model/loss.hpp"
#include "region/rows/inequalities.hpp"
#include "support/every_offset.hpp"
#include "support/property.hpp"
#include "support/reference.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/plan/promises.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

PlanRequest request_for(const Network& network, const std::vector<double>& direction,
                        double tolerance, Scheme scheme = Scheme::capacity) {
  return {solve(network, scheme, direction).rates(), tolerance, code_for(scheme)};
}

PlanRequest symmetric_request(const Network& network, double tolerance) {
  return request_for(network, std::vector<double>(network.source_count(), 1), tolerance,
                     Scheme::nested);
}

/// `worst(sender, receivers)` gives the slots of a period that are clean for one of them.
template <class Worst>
void expect_carried(const Network& network, const PlanRequest& request, const Plan& plan,
                    const Worst& worst) {
  const std::vector<double> rates = planned_rates(plan);
  for (std::size_t j = 0; j < rates.size(); ++j)
    EXPECT_GE(rates[j], request.rates[j] * (1 - request.tolerance) * (1 - 1e-12));
  const auto loads =
      node_loads(network, std::vector<double>(plan.packets.begin(), plan.packets.end()));
  const bool steered = plan.code == Code::steered;
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    SCOPED_TRACE(node);
    EXPECT_LE(plan.schedule.of(node).duty_factor().value(), network.radios().max_duty);
    const NodeLoad& load = loads[node];
    for (const Side side : both_sides) {
      if (load.crossing(side) == 0) continue;
      const Link link{node, side};
      const auto needed = std::llround(steered ? load.crossing(side) : load.nested(side));
      EXPECT_LE(chance_of_too_few(worst(node, std::vector{link.to()}) * plan.span, needed,
                                  network.radios().loss_on(link)),
                request.frame_error);
    }
    if (steered && load.crossing(Side::left) > 0 && load.crossing(Side::right) > 0) {
      EXPECT_GE(worst(node, std::vector{node - 1, node + 1}),
                std::llround(load.own_total() + std::max(load.relayed.left, load.relayed.right)));
    }
  }
}

/// Chooses a plan, and holds it to its census.
Plan proved_plan(const Network& network, const PlanRequest& request) {
  const CountedPlan counted = choose_plan(network, request);
  expect_carried(network, request, counted.plan, [&](int sender, const std::vector<int>& to) {
    return to.size() == 1 ? counted.census.link(sender, to[0]).least.count
                          : counted.either_side[sender].value_or(CountRange{}).least.count;
  });
  EXPECT_TRUE(counted.plan.headers || counted.census.shift_invariant());
  return counted.plan;
}

// The planner states these rows again, since it needs them anew for every frame that it tries.
TEST(Demand, HasTheThirdRowsOfTheCapacity) {
  for_all(100, [] {
    const Network network = draw_network(7, 5);
    std::vector<double> rates(network.source_count());
    for (double& rate : rates) rate = draw_int(1, 9);
    const Inequalities rows = inequalities_of(Scheme::capacity, network, rates);
    const std::vector<double> planned = third_rows(network, rates);
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
      double third = 0;
      double link = 0;
      for (const Inequality& row : rows.rows_of(node)) {
        double& heaviest = row.either ? third : link;
        heaviest = std::max(heaviest, rows.terms_of(row).front().load);
      }
      // A third row that is no heavier than a link's says nothing more.
      EXPECT_EQ(std::max(planned[node], link), std::max(third, link)) << node;
    }
  });
}

TEST(Choice, PlansEveryReferenceCapacityWithinItsCeiling) {
  int ceilings = 0;
  for (const CapacityCase& entry : capacity_cases()) {
    if (entry.network.node_count() > 10) continue;
    SCOPED_TRACE(entry.label);
    for (const double tolerance : {0.05, 0.01}) {
      const Plan plan =
          proved_plan(entry.network, request_for(entry.network, entry.direction, tolerance));
      const auto ceiling = entry.periods.find(tolerance);
      ceilings += ceiling != entry.periods.end() ? 1 : 0;
      EXPECT_LE(plan.slots(), ceiling != entry.periods.end() ? ceiling->second : 80'000);
      const double share = entry.rates.at(Scheme::nested) / entry.rates.at(Scheme::capacity);
      if (share > 1 - 1e-7 || share < 1 - tolerance) {
        EXPECT_EQ(plan.code, share < 1 - tolerance ? Code::steered : Code::nested);
      }
    }
  }
  EXPECT_EQ(ceilings, 42);
}

TEST(Choice, PlansEveryShortReferenceLineOfRealRadios) {
  for (const RateCase& entry : rate_cases("radios.json")) {
    if (entry.network.node_count() > 6) continue;
    SCOPED_TRACE(entry.label);
    const Radios& radios = entry.network.radios();
    for (const double tolerance : {0.1, default_tolerance(entry.network, false)}) {
      const Plan plan =
          proved_plan(entry.network, request_for(entry.network, entry.direction, tolerance));
      EXPECT_TRUE(plan.headers || (!radios.lossy() && radios.interference == 1));
    }
  }
}

TEST(Choice, SteersWhereACodewordWouldBeTooLong) {
  const Network network = make_preset(Family::one_way, 8).with_radios({.interference = 2});
  EXPECT_EQ(proved_plan(network, request_for(network, {1}, 0.01)).code, Code::steered);
  EXPECT_EQ(proved_plan(network, request_for(network, {1}, 0.02)).code, Code::nested);
}

TEST(Choice, CarriesItsRatesAtEveryOffset) {
  int steered = 0;
  int spaced = 0;
  for_all(400, [&] {
    const Network ideal = draw_network(7, 3);
    Radios radios = draw_int(0, 1) == 1 ? draw_radios(ideal.node_count(), 2) : Radios{};
    radios.loss.clear();
    const Network network = ideal.with_radios(radios);
    PlanRequest request = request_for(network, draw_direction(network), 0.05 * draw_int(2, 10));
    if (draw_int(0, 1) == 1) request.code = Code::steered;
    // Evenly spaced sequences all have the whole period as their cycle, so they have most offsets.
    const std::optional<Plan> plan =
        find_plan(network, request, {.most_slots = radios.interference == 1 ? 48 : 16});
    if (!plan) return;
    steered += plan->code == Code::steered ? 1 : 0;
    spaced += plan->headers && radios.interference == 1 ? 1 : 0;
    expect_carried(network, request, *plan, [&](int sender, const std::vector<int>& to) {
      return clean_at_every_offset(plan->schedule, sender, to, radios.interference).least;
    });
  });
  EXPECT_GT(steered, 50);
  EXPECT_GT(spaced, 5);
}

TEST(Choice, SizesCodewordsForAnyRadios) {
  for_all(40, [] {
    const Network ideal = draw_network(6, 3);
    const Network network = ideal.with_radios(draw_radios(ideal.node_count(), 2));
    PlanRequest request = request_for(network, draw_direction(network), 0.25);
    request.frame_error = std::pow(10.0, -draw_int(1, 9));
    proved_plan(network, request);
  });
}

TEST(Choice, SpacesPacketsEvenlyUnderALowCap) {
  const Network line = make_preset(Family::two_way, 10);
  for (const auto& [cap, period] : {std::pair{0.01, 6'800}, {0.001, 167'000}}) {
    const Network network = line.with_radios({.max_duty = cap});
    const Plan plan = proved_plan(network, symmetric_request(network, 0.01));
    EXPECT_LE(plan.slots(), period);
    EXPECT_TRUE(plan.headers);
  }
}

TEST(Choice, TakesTheBestOfAllStretches) {
  for_all(25, [] {
    const Network network = draw_network(6, 3);
    PlanRequest request = request_for(network, draw_direction(network), 0.2, Scheme::nested);
    request.asynchrony = Asynchrony{};
    const Plan chosen = proved_plan(network, request);
    for (int stretch = 5; stretch <= 40; ++stretch) {
      PlanRequest fixed = request;
      fixed.asynchrony = Asynchrony{stretch};
      for (double& rate : fixed.rates) rate /= stretch_efficiency(stretch);
      EXPECT_FALSE(find_plan(network, fixed, {.most_slots = chosen.slots() - 1})) << stretch;
    }
  });
}

TEST(Choice, KeepsCrowdedLinesShort) {
  const auto slots = [](Family family, int nodes, std::optional<Asynchrony> asynchrony) {
    const Network network = make_preset(family, nodes);
    PlanRequest request = symmetric_request(network, 0.01);
    request.asynchrony = asynchrony;
    return proved_plan(network, request).slots();
  };
  EXPECT_LE(slots(Family::gather, 50, std::nullopt), 117'000);
  EXPECT_LE(slots(Family::gather, 10, Asynchrony{}), 28'000 * 442);
  EXPECT_LE(slots(Family::all_to_all, 10, Asynchrony{}), 72'897 * 237);
}

TEST(Choice, KeepsToItsBounds) {
  const Network network = make_preset(Family::two_way, 4);
  const PlanRequest request{{0.05, 0.05}};
  const Plan quiet = find_plan(network, request, {.most_duty = 0.1}).value_or(Plan{});
  ASSERT_EQ(quiet.schedule.node_count(), 4);
  for (const double share : sending_shares(quiet)) EXPECT_LE(share, 0.1);
  EXPECT_FALSE(find_plan(network, request, {.most_slots = quiet.slots() - 1, .most_duty = 0.1}));

  const Network lossy = network.with_radios({.loss = {{0.1, 0.1}}});
  const Plan brief = find_plan(lossy, request, {.most_period = 8}).value_or(Plan{});
  EXPECT_LE(brief.schedule.period, 8);
  EXPECT_GT(brief.span, 1);
}

TEST(Choice, NamesAToleranceThatTheCallerWouldAdmit) {
  const Network network = multicast_example();
  PlanRequest request = symmetric_request(network, 0.01);
  request.admit = [](const Plan& plan) {
    if (plan.slots() >= 175) throw WorkLimitError("too long");
  };
  EXPECT_THAT([&] { choose_plan(network, request); },
              ThrowsMessage<WorkLimitError>(HasSubstr("too long; --tolerance 0.05 would work")));
}

TEST(Loss, MatchesTheBinomialPacketByPacket) {
  for_all(60, [] {
    const int needed = draw_int(1, 60);
    const double loss = 0.01 * draw_int(1, 70);
    const double frame_error = 3 * std::pow(10.0, -draw_int(1, 12));
    // The chance of each count of survivors that is too few.
    std::vector<double> chances(needed);
    chances[0] = 1;
    int sent = 0;
    for (double too_few = 1; too_few > frame_error * (1 + 1e-9);) {
      too_few = 0;
      for (int kept = needed - 1; kept >= 0; --kept) {
        chances[kept] = chances[kept] * loss + (kept > 0 ? chances[kept - 1] * (1 - loss) : 0);
        too_few += chances[kept];
      }
      EXPECT_NEAR(chance_of_too_few(++sent, needed, loss), too_few, 1e-8 * too_few);
    }
    EXPECT_EQ(packets_to_send(needed, loss, frame_error * (1 + 1e-9)), sent);
  });
}

}  // namespace
}  // namespace tandemcap::test
