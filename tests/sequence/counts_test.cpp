#include <gtest/gtest.h>

#include <numeric>

#include "sequence/generator.hpp"
#include "sequence/slot_count.hpp"
#include "sequence/spacing.hpp"
#include "support/every_offset.hpp"
#include "support/property.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap::test {
namespace {

/// Few distinct sequences, so that some neighbourhoods repeat and others only nearly do.
Schedule draw_schedule(int nodes) {
  std::vector<Sequence> pool;
  for (int kind = draw_int(2, 5); kind > 0; --kind) {
    const int period = std::array{2, 3, 4, 6, 6, 12}[draw_int(0, 5)];
    std::vector<std::uint8_t> bits(period);
    for (std::uint8_t& bit : bits) bit = draw_int(0, 2) == 2 ? 1 : 0;
    pool.emplace_back(bits);
  }
  Schedule schedule{12, {}};
  for (int node = 0; node < nodes; ++node)
    schedule.sequences.push_back(pool[draw_int(0, static_cast<int>(pool.size()) - 1)]);
  return schedule;
}

std::int64_t draw_step(int period) {
  int step = draw_int(1, period);
  while (std::gcd(step, period) != 1) ++step;
  return step;
}

/// The range is of the slots in which its first node sends alone.
void expect_encloses(const Schedule& schedule, const CountRange& range, Extremes truth) {
  EXPECT_LE(range.least.count, truth.least);
  EXPECT_GE(range.most.count, truth.most);
  for (const Witness& witness : {range.least, range.most}) {
    if (!witness.attained) continue;
    SlotMask slots = sending_slots(schedule, range.nodes[0], witness.offsets[0]);
    for (std::size_t i = 1; i < range.nodes.size(); ++i)
      slots &= ~sending_slots(schedule, range.nodes[i], witness.offsets[i]);
    EXPECT_EQ(std::popcount(slots), witness.count);
  }
}

TEST(Counts, OfLinksMatchEveryOffsetAtAnyReach) {
  for_all(100, [] {
    const Schedule schedule = draw_schedule(draw_int(2, 9));
    const int reach = draw_int(1, 2);
    const Census census = take_census(schedule, reach, Effort::exact);
    for (int node = 1; node < schedule.node_count(); ++node) {
      for (const auto& [sender, receiver] : {std::pair{node, node - 1}, {node - 1, node}}) {
        const CountRange& link = census.link(sender, receiver);
        EXPECT_EQ(link.nodes[0], sender);
        EXPECT_TRUE(link.least.attained && link.most.attained);
        expect_encloses(schedule, link, clean_at_every_offset(schedule, sender, {receiver}, reach));
      }
    }
  });
}

TEST(Counts, OfEitherSideMatchEveryOffset) {
  for_all(200, [] {
    const Schedule schedule = draw_schedule(draw_int(3, 6));
    const int reach = draw_int(1, 2);
    const int sender = draw_int(1, schedule.node_count() - 2);
    const Extremes truth = clean_at_every_offset(schedule, sender, {sender - 1, sender + 1}, reach);
    const CountRange range = clean_on_either_side(schedule, std::array{sender}, reach).front();
    EXPECT_EQ(range.least.count, truth.least);
    EXPECT_GE(range.most.count, truth.most);
  });
}

TEST(Counts, AreBoundedWithoutASearch) {
  for_all(400, [] {
    // Single bursts on cycles that divide one another, or evenly spaced packets.
    const bool bursts = draw_int(0, 1) == 1;
    Schedule schedule{24, {}};
    for (int node = 0; node < 4; ++node) {
      const int cycle = bursts ? std::array{3, 6, 12, 24}[draw_int(0, 3)] : 24;
      const std::int64_t step = bursts ? 1 : draw_step(cycle);
      schedule.sequences.push_back(
          Generator::evenly_spaced(cycle, step, draw_int(1, cycle / 3 + 1)).sequence());
    }
    const SlotCount count(schedule, {{0, true}, {1, false}, {2, false}, {3, false}});
    expect_encloses(schedule, count.bound(count.search_steps() - 1),
                    clean_at_every_offset(schedule, 0, {1}, 2));
  });
}

TEST(Counts, FallBackOnBoundsOnlyWhereAskedTo) {
  Schedule schedule{3001, {}};
  for (const int step : {1, 1853, 701, 1129, 2477})
    schedule.sequences.push_back(Generator::evenly_spaced(3001, step, 300).sequence());
  EXPECT_THROW(take_census(schedule, 2, Effort::exact), WorkLimitError);
  const CountRange link = take_census(schedule, 2, Effort::either).link(1, 2);
  EXPECT_GT(link.least.count, 0);
  EXPECT_LT(link.least.count, 300 * 0.9 * 0.9 * 0.9 * 0.9);
}

Schedule draw_for_reach(int reach) {
  std::vector<Fraction> duty_factors(draw_int(2, 8));
  for (Fraction& duty : duty_factors) duty = {draw_int(0, 2), 2};
  duty_factors[draw_int(0, 1)] = {draw_int(1, 3), 4};
  return construct_schedule(duty_factors, Denominators::per_class, reach);
}

TEST(Construction, IsShiftInvariantAtAnyReach) {
  for_all(60, [] {
    const int reach = draw_int(1, 2);
    const Schedule schedule = draw_for_reach(reach);
    EXPECT_TRUE(take_census(schedule, reach, Effort::exact).shift_invariant());
    const int sender = draw_int(0, schedule.node_count() - 2);
    const Extremes truth = clean_at_every_offset(schedule, sender, {sender + 1}, reach);
    EXPECT_EQ(truth.least, truth.most);
  });
  const Schedule three_classes = construct_schedule(std::vector<Fraction>(5, {1, 3}));
  EXPECT_EQ(take_census(three_classes, 2, Effort::exact).violation.value_or(CountRange{}).nodes,
            (std::vector{0, 3}));
}

TEST(Construction, PartsAFrameIntoGroupsThatFareAlike) {
  for_all(60, [] {
    const int reach = draw_int(1, 2);
    const Schedule schedule = draw_for_reach(reach);
    const int sender = draw_int(0, schedule.node_count() - 2);
    const SlotGroups groups = slot_groups(schedule, sender, reach);
    ASSERT_EQ(std::ssize(groups.slots), schedule.frame(sender));
    std::vector<SlotMask> masks(groups.count);
    for (std::size_t i = 0; i < groups.slots.size(); ++i)
      masks[i * masks.size() / groups.slots.size()] |= SlotMask{1} << groups.slots[i];
    bool alike = true;
    visit_clean_slots(schedule, sender, {sender + 1}, reach, [&](SlotMask clean) {
      for (const SlotMask group : masks)
        alike &= std::popcount(clean & group) * groups.count == std::popcount(clean);
    });
    EXPECT_TRUE(alike);
  });
}

TEST(Spacing, KnowsTheMostMeetingsAndHasAGenerator) {
  for_all(300, [] {
    const int period = draw_int(2, 64);
    const EvenSpacing one{draw_step(period), draw_int(1, period - 1)};
    const EvenSpacing other{draw_step(period), draw_int(1, period - 1)};
    Schedule schedule{period, {}};
    for (const EvenSpacing spacing : {one, other}) {
      const Sequence sequence =
          Generator::evenly_spaced(period, spacing.step, spacing.weight).sequence();
      EXPECT_EQ(generator_of(sequence).value_or(Generator{}).sequence(), sequence);
      schedule.sequences.push_back(sequence);
    }
    EXPECT_EQ(most_meetings(one, other, period),
              one.weight - clean_at_every_offset(schedule, 0, {1}, 1).least);
  });
}

}  // namespace
}  // namespace tandemcap::test
