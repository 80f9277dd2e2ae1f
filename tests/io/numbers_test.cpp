#include "io/numbers.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <bit>
#include <cmath>

#include "support/property.hpp"
#include "support/refusal.hpp"

namespace tandemcap::io {
namespace {

using test::refusal;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(Numbers, WholeOnesAreDecimalAndExact) {
  for (const char* ten : {"10", "010", "+10", " 10 ", "10.0", "1e1", "100e-1"}) {
    EXPECT_EQ(parse_integer(ten, "here", {0, 10}), 10) << ten;
  }
  for (const char* bad : {"", "11", "-1", "4.7", "0x4", "nan", "inf", "true", "4294967300", "1e999",
                          "4 4", "4.0000000000000000001", "1e-400", "+-1"}) {
    EXPECT_THAT(refusal([&] { parse_integer(bad, "here", {0, 10}); }), StartsWith("here: ")) << bad;
  }
}

TEST(Numbers, SeedsTakeAllSixtyFourBitsAndNoMore) {
  EXPECT_EQ(parse_seed("18446744073709551615", "seed"), ~std::uint64_t{0});
  for (const char* bad : {"18446744073709551616", "-1", "12345678901234567890123", "", "1.5"}) {
    EXPECT_THAT(refusal([&] { parse_seed(bad, "seed"); }), StartsWith("seed: ")) << bad;
  }
}

TEST(Numbers, RealsAreFinite) {
  EXPECT_EQ(parse_real("4/27", "here"), 4.0 / 27);
  EXPECT_EQ(parse_share("1%", "here"), 0.01);
  for (const char* bad :
       {"", "nan", "inf", "1e999", "1e-999", "1/0", "1/-2", "1/2/3", "0,5", "1e300/1e-300"}) {
    EXPECT_THAT(refusal([&] { parse_real(bad, "here"); }), StartsWith("here: ")) << bad;
  }
}

TEST(Numbers, FractionsAreNeverRounded) {
  EXPECT_EQ(parse_fraction("0.3333", "here"), (Fraction{3333, 10'000}));
  EXPECT_EQ(parse_fraction("0.5/1.5", "here"), (Fraction{1, 3}));
  EXPECT_THAT(refusal([] { parse_fraction("0.12345678901234567890123", "here"); }),
              HasSubstr("too many digits"));
}

TEST(Numbers, APrintedFractionIsThatFraction) {
  test::for_all(200, [] {
    const int denominator = test::draw_int(1, 1000);
    const Fraction fraction = Fraction{test::draw_int(1, denominator), denominator}.reduced();
    // As Python, numpy.savetxt and R print it.
    const double real = fraction.value();
    for (const std::string& text :
         {fmt::format("{}", real), fmt::format("{:.18e}", real), fmt::format("{:.15g}", real)}) {
      EXPECT_EQ(parse_fraction(text, "here"), fraction) << text;
    }
  });
  EXPECT_EQ(parse_fraction("0.3333333333333333", "here"), (Fraction{1, 3}));
  EXPECT_EQ(parse_fraction("0.3333333333333331", "here").denominator, 10'000'000'000'000'000);
}

TEST(Numbers, ListsHaveNoGapsAndNoDecimalCommas) {
  const auto rates = [](const char* text) {
    return parse_reals(text, "here", Magnitude::up_to_one);
  };
  EXPECT_THAT(rates("0, 1,1/4"), ElementsAre(0, 1, 0.25));
  EXPECT_THAT(refusal([&] { rates("1,,2"); }), HasSubstr("nothing in place 2"));
  EXPECT_THAT(refusal([&] { rates("1,"); }), HasSubstr("nothing in place 2"));
  EXPECT_THAT(refusal([&] { rates("0,25"); }), HasSubstr("decimal comma"));
  EXPECT_THAT(refusal([&] { rates("0,1;0,2"); }), HasSubstr("semicolon"));
  EXPECT_THAT(parse_reals("0,25", "here", Magnitude::any), ElementsAre(0, 25));
}

TEST(Numbers, AxesAndLengths) {
  EXPECT_THAT(parse_axes("1+2,3", "here"), ElementsAre(ElementsAre(0, 1), ElementsAre(2)));
  EXPECT_THAT(parse_axes("1..3+5,4", "here"), ElementsAre(ElementsAre(0, 1, 2, 4), ElementsAre(3)));
  EXPECT_THAT(refusal([] { parse_axes("1-3,4", "here"); }), HasSubstr("two dots"));
  EXPECT_THAT(refusal([] { parse_axes("3..1,4", "here"); }), HasSubstr("backwards"));
  EXPECT_EQ(parse_lengths("2..50", "here").last, 50);
  EXPECT_EQ(parse_lengths("7", "here").first, 7);
  EXPECT_THAT(refusal([] { parse_lengths("2-50", "here"); }), HasSubstr("two dots"));
}

TEST(Numbers, WhatIsPrintedIsReadBackExactly) {
  test::for_all(500, [] {
    const auto real = std::bit_cast<double>(test::draw_seed());
    if (std::isnormal(real)) {
      EXPECT_EQ(parse_real(fmt::format("{}", real), "here"), real);
    }
    const Fraction fraction{test::draw_int(-999'999, 999'999), test::draw_int(1, 999'999)};
    EXPECT_EQ(parse_fraction(fraction.text(), "here"), fraction.reduced());
  });
}

}  // namespace
}  // namespace tandemcap::io
