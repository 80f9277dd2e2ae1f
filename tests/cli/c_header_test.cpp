#include <fmt/format.h>

#include "support/program.hpp"
#include "tandemcap/sequence/random_slots.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

constexpr std::string_view strict =
    "-std=c99 -pedantic-errors -Wall -Wextra -Wconversion -Wsign-conversion -Wshadow -Wundef "
    "-Wcast-qual -Wstrict-prototypes -Wmissing-prototypes -Wtrigraphs -Werror";

/// Prints each node's period, and fails unless that is also what a late counter gives.
constexpr std::string_view printer = R"(#include "plan.h"
#include "plan.h"
#include <stdio.h>
int main(void) {
  const unsigned long long period = TANDEMCAP_PERIOD, late = (~0ULL / period - 1) * period;
  printf("%d %llu\n", TANDEMCAP_NODES, period);
  for (int node = 1; node <= TANDEMCAP_NODES; ++node) {
    for (unsigned long long slot = 0; slot < period; ++slot) {
      const int sends = tandemcap_sends(node, slot);
      if (sends != tandemcap_sends(node, late + slot)) return 1;
      if (sends != tandemcap_sends(node, period + slot)) return 1;
      if (tandemcap_sends(0, slot) || tandemcap_sends(TANDEMCAP_NODES + 1, slot)) return 1;
      putchar('0' + sends);
    }
    putchar('\n');
  }
  return 0;
}
)";

constexpr std::string_view firmware = R"(#include "plan.h"
static volatile unsigned char node = 2, radio;
int main(void) {
  for (unsigned long slot = 0;; slot = (slot + 1) % TANDEMCAP_PERIOD)
    radio = (unsigned char)tandemcap_sends(node, slot);
}
)";

/// What the printer must print, from the plan's JSON.
std::string slots_of(const json& plan) {
  const int stretch = plan["stretch"];
  std::string text =
      fmt::format("{} {}\n", plan["sequences"].size(), plan["period"].get<int>() * stretch);
  for (const json& sequence : plan["sequences"]) {
    for (const char digit : sequence.get<std::string>())
      text += stretch == 1 ? std::string(1, digit) : std::string(stretch - 1, digit) + '0';
    text += '\n';
  }
  return text;
}

class CHeader : public Program {
 protected:
  void expect_every_slot(const std::string& arguments) const {
    SCOPED_TRACE(arguments);
    const json plan = json_of("plan " + arguments + " -o plan.h");
    write("printer.c", std::string(printer));
    write("firmware.c", std::string(firmware));
    expect_done(
        fmt::format("gcc {0} printer.c -o printer && ./printer >slots\n"
                    "g++ -Wall -Wextra -Werror -fsyntax-only -x c++ firmware.c\n"
                    "avr-gcc {0} -mmcu=atmega328p -Os -ffreestanding -nostdinc -c firmware.c",
                    strict));
    EXPECT_TRUE(read("slots") == slots_of(plan));
    EXPECT_LT(read("plan.h").size(), 3000 + 300 * plan["sequences"].size());
  }
};

TEST_F(CHeader, GivesEverySlotOfThePlan) {
  expect_every_slot("two-way:4");
  expect_every_slot("one-way:2");
  expect_every_slot("gather:20");
  expect_every_slot("two-way:4 --async --tolerance 0.2");
  expect_every_slot("two-way:6 --interference 2 --tolerance 0.1");
  expect_every_slot("two-way:4 --loss 0.1 --tolerance 0.2");
  expect_every_slot(R"("$project/data/bridge-5.json" --scheme capacity)");
}

TEST_F(CHeader, GivesEverySlotAtALowDutyFactor) {
  expect_every_slot("two-way:10 --max-duty 0.01");
  expect_every_slot("two-way:3 --max-duty 0.001");
}

TEST_F(CHeader, GivesEverySlotOfSpreadAndOfGivenSequencesAndOnAGraph) {
  expect_every_slot("two-way:4 --max-duty 0.2 --duty-window 50 --tolerance 0.3");
  expect_every_slot("tree:2x2");
  write("own.txt", "1101000000000\n1000100000100\n");
  expect_every_slot("star:3 --sequences own.txt --headers --async --tolerance 0.3");
  EXPECT_THAT(read("plan.h"), HasSubstr("A bit for each slot"));
}

TEST_F(CHeader, DrawsTheSlotsOfLaterRandomFrames) {
  const json plan = json_of("plan star:12 --tolerance 0.3 --async -o plan.h");
  write("frames.c", R"(#include "plan.h"
#include <stdio.h>
int main(void) {
  for (unsigned long long slot = 0; slot < 3ULL * TANDEMCAP_FRAME; ++slot)
    putchar('0' + tandemcap_sends(2, 5000000000ULL * TANDEMCAP_FRAME + slot));
  return 0;
}
)");
  expect_done(fmt::format("gcc {} frames.c -o frames && ./frames >slots", strict));
  const json& rules = plan.at("random");
  const RandomSlots random{plan["period"],
                           {{rules["blocks"][1], rules["weights"][1], rules["keys"][1]}}};
  std::string slots;
  for (std::int64_t slot = 0; slot < 3 * random.frame_slots; ++slot) {
    const bool sends = random.sends(0, 5'000'000'000 * random.frame_slots + slot);
    slots += std::string(plan["stretch"].get<int>() - 1, sends ? '1' : '0') + '0';
  }
  EXPECT_TRUE(read("slots") == slots);
}

TEST_F(CHeader, RefusesToHideAnotherPlanUnlessItHasAPrefix) {
  write("both.c", R"(#include "a.h"
#include "b.h"
int main(void) { return tandemcap_sends(1, 0) + up_sends(UP_NODES, 0); }
)");
  expect_done("tandemcap plan two-way:4 -o a.h && tandemcap plan gather:6 -o b.h");
  EXPECT_THAT(shell("gcc -c both.c").err, HasSubstr("--prefix"));
  expect_done(
      fmt::format("tandemcap plan gather:6 --prefix up -o b.h && gcc {} -c both.c", strict));
  expect_refused("plan gather:6 --prefix 2nd -o b.h", "C name");
}

TEST_F(CHeader, KeepsItsTableOutOfTheRamOfAnAvr) {
  write("firmware.c", std::string(firmware));
  expect_done(R"(tandemcap plan gather:20 -o plan.h
avr-gcc -std=c99 -mmcu=atmega328p -Os -ffreestanding -nostdinc -c firmware.c
avr-size -A firmware.o >sections)");
  EXPECT_THAT(read("sections"),
              ::testing::AllOf(HasSubstr(".progmem"), ::testing::Not(HasSubstr(".rodata"))));
}

TEST_F(CHeader, KeepsNamesInsideItsComment) {
  json network = json::parse(R"({"nodes": 3, "sources": []})");
  network["name"] = "a */ b /* c\n#error d \\";
  for (const char* name :
       {"*/", "/*/", "**//", "?\?/", "*\\\n/", "*?\?/\n/", "\u202e\u6e29\r%s{0}"})
    network["sources"].push_back({{"name", name}, {"from", 1}, {"to", {3}}});
  write("names.json", network.dump());
  expect_every_slot("names.json");
  const std::string header = read("plan.h");
  EXPECT_THAT(header.substr(0, header.find("*/")), HasSubstr("Source 7"));
  EXPECT_THAT(header, HasSubstr("carries the schedule and not the codec"));
}

}  // namespace
}  // namespace tandemcap::test
