#include "core/rounding.hpp"

#include <gmock/gmock.h>

#include "io/verify_phrases.hpp"
#include "support/property.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::test {
namespace {

TEST(Rounding, GoesOutwardByLessThanADigit) {
  for_all(500, [] {
    const double value = draw_int(1, 99'999) * std::pow(10, draw_int(-12, 0));
    EXPECT_GE(rounded_up(value, 2), value * (1 - 1e-9));
    EXPECT_LT(rounded_up(value, 2), value * 1.1);
    EXPECT_LE(rounded_down(value, 2), value * (1 + 1e-9));
    EXPECT_GT(rounded_down(value, 2), value * 0.9);
  });
  EXPECT_DOUBLE_EQ(rounded_up(0.1 + 0.2, 1), 0.3);
  EXPECT_EQ(rounded_up(0, 3), 0);
}

TEST(Rounding, KeepsAChanceWithinWhatIsPrinted) {
  Check check;
  check.coded.emplace().risk = FrameRisk{.codeword = 0.163};
  EXPECT_THAT(io::run_facts(make_preset(Family::one_way, 2), check),
              ::testing::Contains(::testing::HasSubstr("at most 0.17.")));
}

}  // namespace
}  // namespace tandemcap::test
