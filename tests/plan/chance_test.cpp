#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/random.hpp"
#include "plan/model/loss.hpp"
#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::test {
namespace {

TEST(RandomSlots, ListsTheSlotsInWhichItSends) {
  for_all(100, [] {
    const int block = draw_int(1, 90);
    const RandomRule rule{block, draw_int(0, std::min<int>(block, RandomRule::most_weight)), 7};
    const RandomSlots random{draw_int(block, 300), {rule}};
    const std::int64_t frame = draw_int(-5, 5);
    std::vector<std::int32_t> sent;
    for (std::int32_t slot = 0; slot < random.frame_slots; ++slot) {
      if (random.sends(0, frame * random.frame_slots + slot)) sent.push_back(slot);
    }
    EXPECT_EQ(random.slots_of(0, frame), sent);
    EXPECT_EQ(std::ssize(sent), rule.packets_in(random.frame_slots));
  });
}

// The bound on a frame's failure rests on this.
TEST(RandomSlots, DrawsEverySetOfSlotsAsOften) {
  const RandomSlots random{5, {{5, 2, 1}}};
  std::map<std::vector<std::int32_t>, int> draws;
  for (int frame = 0; frame < 20'000; ++frame) ++draws[random.slots_of(0, frame)];
  EXPECT_EQ(draws.size(), 10U);
  for (const auto& [slots, count] : draws) EXPECT_NEAR(count, 2'000, 170);
}

/// For every `gap`th packet of a sender on Gilbert's channel, by the distribution of their losses.
double exact_chance(int sent, int needed, double loss, double burst, int gap) {
  const double stay_bad = 1 - 1 / burst;
  const double turn_bad = loss / (1 - loss) / burst;
  std::vector<double> good(sent + 1);
  std::vector<double> bad(sent + 1);
  good[0] = 1 - loss;
  bad[0] = loss;
  for (int packet = 0; packet < sent; ++packet) {
    std::rotate(good.begin(), good.end() - 1, good.end());
    for (int arrived = 0; arrived <= sent; ++arrived) {
      const double total = good[arrived] + bad[arrived];
      for (int step = 0; step < gap; ++step) {
        bad[arrived] = bad[arrived] * stay_bad + good[arrived] * turn_bad;
        good[arrived] = total - bad[arrived];
      }
    }
  }
  return std::accumulate(good.begin(), good.begin() + needed,
                         std::accumulate(bad.begin(), bad.begin() + needed, 0.0));
}

TEST(Chance, BoundsBurstsOfLossAndIsNotWasteful) {
  for_all(60, [] {
    const double loss = 0.05 * draw_int(1, 8);
    const double burst = draw_int(1, 8);
    const int needed = draw_int(1, 150);
    const auto sent = static_cast<int>(packets_to_send(needed, Hazard{loss, burst}, 1e-4));
    EXPECT_LE(exact_chance(sent, needed, loss, burst, draw_int(1, 3)), 1e-4);
    if (burst > 1) {
      EXPECT_GT(exact_chance(sent * 2 / 3, std::min(needed, sent * 2 / 3), loss, burst, 1), 1e-4);
    }
  });
}

TEST(Chance, HoldsOnRandomSequencesAtALooseFrameError) {
  const Network network = make_preset(Family::star, 12);
  const std::vector<double> even(network.source_count(), 1);
  const CountedPlan counted =
      choose_plan(network, {.rates = solve(network, Scheme::nested, even).rates(),
                            .tolerance = 0.5,
                            .frame_error = 0.3});
  ASSERT_EQ(counted.plan.family, PlanFamily::random);
  const RandomSlots random = counted.plan.schedule.random.value_or(RandomSlots{});
  const LinkPromise promise = link_promises(network, counted).front();
  Random offsets(1);
  constexpr int frames = 3'000;
  int failed = 0;
  for (int frame = 0; frame < frames; ++frame) {
    std::vector<std::int32_t> clean = random.slots_of(0, frame);
    for (NodeIndex rival = 1; rival < network.node_count(); ++rival) {
      const std::int64_t start = frame * random.frame_slots + offsets.below(random.frame_slots);
      std::erase_if(clean, [&](std::int32_t slot) { return random.sends(rival, start + slot); });
    }
    failed += std::ssize(clean) < promise.needed ? 1 : 0;
  }
  EXPECT_LE(promise.failure, 0.3);
  EXPECT_LE(failed, promise.failure * frames);
  EXPECT_GE(failed, promise.failure * frames / 20);
}

TEST(Chance, ChargesFailedFramesToTheTolerance) {
  const Network network = make_preset(Family::one_way, 2).with_radios({.loss = {{0.2, 0.2}}});
  const CountedPlan counted =
      choose_plan(network, {.rates = {0.8}, .tolerance = 0.2, .frame_error = 0.05});
  const double failure = link_promises(network, counted).front().failure;
  EXPECT_GT(failure, 1e-3);
  EXPECT_GE(Fraction({counted.plan.packets[0], counted.plan.slots()}).value() * (1 - failure),
            0.64);
}

}  // namespace
}  // namespace tandemcap::test
