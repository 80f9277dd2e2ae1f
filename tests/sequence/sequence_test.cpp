#include <gmock/gmock.h>

#include <algorithm>

#include "sequence/identification.hpp"
#include "support/property.hpp"
#include "support/sequences.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/sequence/construction.hpp"
#include "tandemcap/sequence/correlation.hpp"

namespace tandemcap::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Schedule third_example() {
  return construct_schedule(std::vector<Fraction>{{1, 3}, {1, 3}, {1, 3}, {2, 3}, {2, 3}},
                            Denominators::common);
}

Schedule draw_constructed(int nodes) {
  const ClassDenominators denominators{draw_int(1, 5), draw_int(1, 5), draw_int(1, 5)};
  std::vector<std::int64_t> numerators(nodes);
  for (int node = 0; node < nodes; ++node) {
    numerators[node] = draw_int(0, static_cast<int>(denominators[node % 3]));
  }
  return construct_schedule(denominators, numerators);
}

Activity heard(bool own, bool left, bool right) {
  if (own) return Activity::sending;
  if (left && right) return Activity::collision;
  return left || right ? Activity::packet : Activity::idle;
}

TEST(Construction, GivesThePapersThirdExample) {
  const Schedule schedule = third_example();
  ASSERT_EQ(schedule.period, 27);
  EXPECT_EQ(schedule.of(0).text(27), "100100100100100100100100100");
  EXPECT_EQ(schedule.of(1).text(27), "111000000111000000111000000");
  EXPECT_EQ(schedule.of(2).text(27), "111111111000000000000000000");
  EXPECT_EQ(schedule.of(3).text(27), "110110110110110110110110110");
  EXPECT_EQ(schedule.of(4).text(27), "111111000111111000111111000");
}

TEST(Construction, GivesEachClassItsOwnDenominator) {
  const std::vector<Fraction> duty{{1, 2}, {2, 6}, {1, 5}, {1, 4}};
  EXPECT_EQ(construct_schedule(duty).period, 4 * 3 * 5);
  EXPECT_EQ(construct_schedule(duty, Denominators::common).period, 60 * 60 * 60);
}

TEST(Construction, RefusesALongPeriodAndSuggestsASimplerFraction) {
  EXPECT_THAT(
      [] {
        construct_schedule(std::vector<Fraction>(3, {3333, 10000}));
      },
      ThrowsMessage<InputError>(HasSubstr("such as 1/3")));
  EXPECT_THROW(construct_schedule(std::vector<Fraction>{{1, 9973}, {1, 9967}, {1, 9949}}),
               InputError);
  EXPECT_THROW(construct_schedule(std::vector<Fraction>{{4, 3}}), InputError);
}

TEST(Construction, IsShiftInvariantWithTheProductThroughput) {
  for_all(100, [] {
    const Schedule schedule = draw_constructed(draw_int(2, 7));
    const Census census = take_census(schedule);
    EXPECT_TRUE(census.shift_invariant());
    for (const CountRange& link : census.links) {
      auto expected = static_cast<double>(schedule.frame(link.nodes[0]));
      for (std::size_t i = 1; i < link.nodes.size(); ++i) {
        expected *= 1 - schedule.of(link.nodes[i]).duty_factor().value();
      }
      EXPECT_TRUE(link.constant());
      EXPECT_NEAR(static_cast<double>(link.least.count), expected, 1e-9);
    }
  });
}

TEST(Sequence, StretchesAsInThePaper) {
  const Schedule schedule = schedule_of({"1010", "1100"});
  EXPECT_EQ(schedule.of(0).stretched(3).text(12), "110000110000");
  EXPECT_EQ(schedule.of(1).stretched(3).text(12), "110110000000");
  EXPECT_EQ(schedule.of(1).stretched(1), schedule.of(1));
}

TEST(Census, MatchesACountAtEveryOffset) {
  for_all(150, [] {
    Schedule schedule{12, {}};
    for (int node = 0; node < 3; ++node) {
      const int period = std::array{1, 2, 3, 4, 6, 12}[draw_int(0, 5)];
      std::vector<std::uint8_t> bits(period);
      for (std::uint8_t& bit : bits) bit = static_cast<std::uint8_t>(draw_int(0, 1));
      schedule.sequences.emplace_back(bits);
    }
    const auto count_at = [&](const std::vector<std::int64_t>& offsets) {
      std::int64_t count = 0;
      for (int slot = 0; slot < 12; ++slot) {
        count += schedule.of(2).at(slot - offsets[0]) && !schedule.of(1).at(slot - offsets[1]) &&
                 !schedule.of(0).at(slot - offsets[2]);
      }
      return count;
    };
    std::vector<std::int64_t> counts(144);
    for (int i = 0; i < 144; ++i) counts[i] = count_at({0, i / 12, i % 12});
    const CountRange range = take_census(schedule).link(2, 1);
    EXPECT_EQ(range.least.count, std::ranges::min(counts));
    EXPECT_EQ(range.most.count, std::ranges::max(counts));
    EXPECT_EQ(count_at(range.least.offsets), range.least.count);
    EXPECT_EQ(count_at(range.most.offsets), range.most.count);
  });
}

TEST(Census, FindsEachKindOfViolation) {
  const auto violators = [](const std::vector<std::string_view>& rows) {
    return take_census(schedule_of(rows)).violation.value_or(CountRange{}).nodes;
  };
  EXPECT_EQ(violators({"1010", "1100"}), std::vector<int>{});
  EXPECT_EQ(violators({"1100", "1100"}), (std::vector{0, 1}));
  EXPECT_EQ(violators({"1010", "1100", "1010"}), (std::vector{0, 2}));
  // Every pair of these is shift-invariant, but the three together are not.
  EXPECT_EQ(violators({"101010101010", "100100100100", "111001110000"}), (std::vector{0, 1, 2}));
}

TEST(Identification, FindsThePapersSendersAtNodeTwo) {
  const Schedule schedule = third_example();
  std::vector<Activity> activity;
  std::string signal;
  for (int slot = 0; slot < 27; ++slot) {
    activity.push_back(
        heard(schedule.of(1).at(slot), schedule.of(0).at(slot), schedule.of(2).at(slot)));
    signal += std::string_view("D01*")[static_cast<int>(activity.back())];
  }
  EXPECT_EQ(signal, "DDD*11*11DDD100100DDD100100");
  std::vector<Sender> expected(27, Sender::nobody);
  for (const int slot : {5, 6, 8, 9}) expected[slot - 1] = Sender::right;
  for (const int slot : {13, 16, 22, 25}) expected[slot - 1] = Sender::left;
  EXPECT_EQ(identify_senders(activity, schedule.of(0), schedule.of(2)), expected);
}

TEST(Identification, IsRightAtAnyOffsets) {
  for_all(400, [] {
    const Schedule schedule = draw_constructed(5);
    const int node = draw_int(0, 4);
    const int left_offset = draw_int(0, 124);
    const int right_offset = draw_int(0, 124);
    std::vector<Activity> activity;
    std::vector<Sender> truth;
    for (int slot = 0; slot < schedule.period; ++slot) {
      const bool left = schedule.of(node - 1).at(slot - left_offset);
      activity.push_back(
          heard(schedule.of(node).at(slot), left, schedule.of(node + 1).at(slot - right_offset)));
      const Sender side = left ? Sender::left : Sender::right;
      truth.push_back(activity.back() == Activity::packet ? side : Sender::nobody);
    }
    EXPECT_EQ(identify_senders(activity, schedule.of(node - 1), schedule.of(node + 1)), truth);
  });
}

TEST(Identification, FailsOnActivityThatNoShiftsExplain) {
  const Schedule schedule = schedule_of({"1010", "1100"});
  EXPECT_FALSE(identify_senders(std::vector(4, Activity::packet), schedule.of(0), schedule.of(1)));
}

}  // namespace
}  // namespace tandemcap::test
