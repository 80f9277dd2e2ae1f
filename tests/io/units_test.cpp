#include "io/units.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/property.hpp"
#include "support/refusal.hpp"

namespace tandemcap::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const io::Units radio{0.01, 32};

TEST(Units, ReadsASlotInAnyUnitOfTime) {
  for (const char* text : {"10ms", "10 ms", "0.01s", "1e-2s", "10000us", "10000\u00b5s", "1/100s"})
    EXPECT_EQ(io::parse_slot(text, "--slot"), 0.01) << text;
  EXPECT_EQ(io::parse_slot("5 minutes", "--slot"), 300);
  for (const char* text : {"10", "ms", "10m", "0s", "-1s", "2d", "1e-12s", ""})
    EXPECT_THAT(refusal([&] { io::parse_slot(text, "--slot"); }), HasSubstr("--slot: ")) << text;
}

TEST(Units, CountsTheWholeSlotsWithinATime) {
  EXPECT_EQ(io::parse_slots("250", "D", {}), 250);
  EXPECT_EQ(io::parse_slots("250 slots", "D", {}), 250);
  EXPECT_EQ(io::parse_slots("5min", "D", radio), 30'000);
  EXPECT_EQ(io::parse_slots("19ms", "D", radio), 1);
  EXPECT_THAT(refusal([] { io::parse_slots("2s", "D", {}); }), HasSubstr("add --slot"));
  for_all(200, [] {
    const int slot = draw_int(1, 999);
    const int slots = draw_int(1, 1'000'000);
    const io::Units units{io::parse_slot(fmt::format("{}ms", slot), "--slot")};
    EXPECT_EQ(io::parse_slots(fmt::format("{}ms", slot * slots), "D", units), slots);
    EXPECT_EQ(io::parse_slots(fmt::format("{}.9ms", slot * slots - 1), "D", units), slots - 1);
  });
}

TEST(Units, ReadsRatesAsPacketsPerSlot) {
  EXPECT_THAT(io::parse_rates("4/27,6/min,1/10s,2Hz", "R", radio, 0),
              ElementsAre(4.0 / 27, 0.001, 0.001, 0.02));
  EXPECT_THAT(io::parse_rates("256bit/s,256bps,32B/s,0.256kbit/s", "R", radio, 0),
              ::testing::Each(0.01));
  EXPECT_THAT(io::parse_rates("240bit/s", "R", radio, 2), ElementsAre(0.01));
  EXPECT_DOUBLE_EQ(radio.bits_per_second(0.01, 2).value_or(0), 240);
}

TEST(Units, RefusesARateThatItWouldHaveToGuess) {
  const auto fault = [](const char* text, io::Units units) {
    return refusal([&] { io::parse_rates(text, "R", units, 0); });
  };
  EXPECT_THAT(fault("6/min", {}), HasSubstr("add --slot"));
  EXPECT_THAT(fault("200bit/s", {0.01}), HasSubstr("add --payload"));
  EXPECT_THAT(fault("1,200bit/s", radio), HasSubstr("one number or two"));
  EXPECT_THAT(fault("200bit", radio), HasSubstr("is not a rate"));
  EXPECT_THAT(fault("2mb/s", radio), HasSubstr("no known unit of data"));
  EXPECT_THAT(fault("2/m", radio), HasSubstr("no known unit of time"));
}

}  // namespace
}  // namespace tandemcap::test
