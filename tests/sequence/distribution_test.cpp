#include "tandemcap/sequence/distribution.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <numeric>

#include "core/random.hpp"
#include "support/every_offset.hpp"
#include "support/property.hpp"
#include "tandemcap/sequence/families.hpp"

namespace tandemcap {
namespace {

/// The first user against all the others, with bounds only.
Census census_of_first_user(const Schedule& schedule) {
  std::vector<std::vector<int>> links{std::vector<int>(schedule.node_count())};
  std::iota(links[0].begin(), links[0].end(), 0);
  return take_census(schedule, links, Effort::bounds);
}

std::int64_t lone_slots_at(const Schedule& schedule, const std::vector<std::int64_t>& offsets) {
  std::int64_t count = 0;
  for (std::int64_t slot = 0; slot < schedule.period; ++slot) {
    bool alone = true;
    for (int node = 0; node < schedule.node_count(); ++node)
      alone = alone && schedule.of(node).at(slot - offsets[node]) == (node == 0);
    count += alone ? 1 : 0;
  }
  return count;
}

Schedule draw_short_sequences() {
  Schedule schedule{12, {}};
  for (int node = test::draw_int(2, 4); node > 0; --node) {
    std::vector<std::uint8_t> bits(12 / test::draw_int(1, 4));
    for (std::uint8_t& bit : bits) bit = test::draw_int(0, 2) == 0 ? 1 : 0;
    schedule.sequences.emplace_back(bits);
  }
  return schedule;
}

TEST(PublishedSequences, SendInTheSlotsOfTheirDefinitions) {
  const auto rows = [](PublishedFamily family, std::optional<std::int64_t> q = {}) {
    const Schedule schedule = published_sequences(family, 3, q);
    std::vector<std::string> texts;
    for (const Sequence& sequence : schedule.sequences)
      texts.push_back(sequence.text(schedule.period));
    return texts;
  };
  using ::testing::ElementsAre;
  EXPECT_THAT(rows(PublishedFamily::prime), ElementsAre("100100100", "100010001", "100001010"));
  EXPECT_THAT(rows(PublishedFamily::extended_prime),
              ElementsAre("100001000010000", "100000100000100", "100000010001000"));
  EXPECT_THAT(rows(PublishedFamily::crt, 2), ElementsAre("100100", "110000", "100001"));
  EXPECT_EQ(published_sequences(PublishedFamily::crt, 8).period, 11 * 21);
}

TEST(Distribution, IsThatOfEveryOffsetInTurn) {
  test::for_all(60, [] {
    const Schedule schedule = draw_short_sequences();
    std::map<std::int64_t, double> expected;
    double total = 0;
    double packets = 0;
    test::visit_clean_slots(schedule, 0, {1}, 4, [&](test::SlotMask slots) {
      ++expected[std::popcount(slots)];
      ++total;
      packets += std::popcount(slots);
    });
    Census census = census_of_first_user(schedule);
    const CountDistribution found = link_distributions(schedule, census, 1).at(0);
    EXPECT_FALSE(found.samples);
    EXPECT_NEAR(found.mean, packets / total, 1e-12);
    EXPECT_EQ(found.shares.size(), expected.size());
    for (const auto& [count, share] : found.shares)
      EXPECT_NEAR(share, expected[count] / total, 1e-12);
    EXPECT_EQ(sure_of_packet(census.links[0]), expected.begin()->first > 0);
  });
}

TEST(Distribution, ReplacesLooseBoundsByExtremesThatItsOffsetsReach) {
  const Schedule schedule = published_sequences(PublishedFamily::crt, 5);
  Census census = census_of_first_user(schedule);
  census.links[0].least = {0, {}, false};
  census.links[0].most = {schedule.period, {}, false};
  const CountDistribution found = link_distributions(schedule, census, 1).at(0);
  EXPECT_EQ(census.links[0].least.count, found.shares.front().count);
  EXPECT_EQ(census.links[0].most.count, found.shares.back().count);
  for (const Witness& witness : {census.links[0].least, census.links[0].most})
    EXPECT_EQ(lone_slots_at(schedule, witness.offsets), witness.count);
}

TEST(Distribution, IsALabelledSampleWithinTheBoundsWhereOffsetsAreTooMany) {
  Random random(1);
  Schedule schedule{500, {}};
  for (int node = 0; node < 5; ++node) {
    std::vector<std::uint8_t> bits(schedule.period);
    for (std::uint8_t& bit : bits) bit = random.below(5) == 0 ? 1 : 0;
    schedule.sequences.emplace_back(bits);
  }
  Census census = census_of_first_user(schedule);
  const CountDistribution found = link_distributions(schedule, census, 1).at(0);
  ASSERT_EQ(found.samples, 100'000);
  double mean = 0;
  for (const auto& [count, share] : found.shares) mean += static_cast<double>(count) * share;
  EXPECT_NEAR(mean, found.mean, 0.1);  // six standard errors
  EXPECT_FALSE(census.links[0].least.attained);
  EXPECT_LT(census.links[0].least.count, found.shares.front().count);
  EXPECT_GE(census.links[0].most.count, found.shares.back().count);
}

TEST(CrossCorrelation, IsTheMostSharedSlotsOverEveryShift) {
  test::for_all(60, [] {
    const Schedule schedule = draw_short_sequences();
    const auto table = cross_correlations(schedule);
    for (int i = 0; i < schedule.node_count(); ++i) {
      for (int j = 0; j < schedule.node_count(); ++j) {
        int most = 0;
        for (int shift = i == j ? 1 : 0; shift < schedule.period; ++shift) {
          most = std::max(most, std::popcount(test::sending_slots(schedule, i, 0) &
                                              test::sending_slots(schedule, j, shift)));
        }
        EXPECT_EQ(table.at(i).at(j), most);
      }
    }
  });
}

}  // namespace
}  // namespace tandemcap
