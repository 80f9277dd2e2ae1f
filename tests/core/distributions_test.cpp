#include "core/distributions.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace tandemcap {
namespace {

TEST(Distributions, GiveTheQuantilesOfTheUpperTail) {
  for (const double tail : {0.4, 0.025, 1e-3, 1e-9}) {
    EXPECT_NEAR(std::erfc(normal_quantile(tail) / std::numbers::sqrt2) / 2, tail, 1e-12 * tail);
    // With one degree of freedom it is Cauchy's distribution.
    EXPECT_NEAR(student_t_quantile(tail, 1) * std::tan(std::numbers::pi * tail), 1, 1e-9);
  }
  EXPECT_EQ(normal_quantile(0.7), 0);
}

TEST(Distributions, GiveTheBinomialTailAtItsEndsAndForHugeCounts) {
  EXPECT_NEAR(binomial_tail(40, 40, 0.5), std::ldexp(1, -40), 1e-25);
  EXPECT_NEAR(binomial_tail(10, 1, 1e-15), 1e-14, 1e-24);
  // Of an odd number of fair trials, most are hits as often as not.
  constexpr std::int64_t half = std::int64_t{1} << 30;
  EXPECT_NEAR(binomial_tail(2 * half + 1, half + 1, 0.5), 0.5, 1e-6);
}

}  // namespace
}  // namespace tandemcap
