#include "tandemcap/sequence/families.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/property.hpp"
#include "tandemcap/core/modulo.hpp"

namespace tandemcap::test {
namespace {

TEST(PublishedSet, MeetsNoMoreOftenThanItStates) {
  for_all(200, [] {
    PublishedSet set{published_family_names[draw_int(0, 2)].value,
                     least_prime_from(draw_int(2, 23))};
    set.q = set.p * draw_int(0, 6) + draw_int(1, static_cast<int>(set.p) - 1);
    const int user = draw_int(1, static_cast<int>(set.p) - 1);
    const std::vector<std::int64_t> one = set.slots_of(user);
    ASSERT_EQ(std::ssize(one), set.weight());
    std::vector<std::int64_t> by_offset(set.period());
    for (const std::int64_t other : set.slots_of(draw_int(0, user - 1))) {
      for (const std::int64_t slot : one) ++by_offset[floor_mod(slot - other, set.period())];
    }
    EXPECT_LE(std::ranges::max(by_offset), set.meetings());
  });
}

}  // namespace
}  // namespace tandemcap::test
