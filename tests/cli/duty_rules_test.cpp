#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::Each;
using ::testing::HasSubstr;
using ::testing::Le;

class DutyRules : public Program {
 protected:
  static void expect_within(const json& result, double cap, int burst) {
    EXPECT_THAT(result["worst_window"].get<std::vector<double>>(), Each(Le(cap * (1 + 1e-12))));
    EXPECT_THAT(result["longest_burst_slots"].get<std::vector<int>>(), Each(Le(burst)));
  }

  [[nodiscard]] std::string reason_of(const std::string& arguments, int status) const {
    return json_of(arguments, status)["points"][0]["reason"];
  }
};

TEST_F(DutyRules, ACapMeansTheHourInEveryBlockPlan) {
  struct Case {
    std::string question;
    double cap;
    int burst;
  };
  for (const Case& one :
       {Case{"two-way:4 --max-duty 10% --slot 2s --async", 0.1, 18},
        Case{"two-way:4 --max-duty 1% --slot 250ms", 0.01, 14},
        Case{"gather:4 --max-duty 1% --slot 2s --async", 0.01, 2},
        Case{"two-way:3 --max-duty 1% --slot 1s --loss 10% --tolerance 20%", 0.01, 3},
        Case{"star:9 --max-duty 5% --slot 1s --tolerance 30% --max-burst 4s", 0.05, 4}}) {
    SCOPED_TRACE(one.question);
    const json plan = json_of("plan -o plan.json " + one.question);
    EXPECT_EQ(plan["window_seconds"], 3600);
    expect_within(plan, one.cap, one.burst);
    expect_within(json_of("verify --trials 2 --plan plan.json")["points"][0], one.cap, one.burst);
  }
  const json stops = json_of("plan one-way:3 --max-duty 10% --slot 20s --frontier")["frontier"];
  EXPECT_GT(stops.size(), 1U);
  for (const json& stop : stops) EXPECT_LE(stop["worst_window"].get<double>(), 0.1 + 1e-12);
}

TEST_F(DutyRules, ThePeriodIsTheWindowOnlyIfAskedFor) {
  const json plan = json_of(
      "plan two-way:4 --max-duty 10% --slot 2s --async --tolerance 5% --duty-window period -o "
      "p.json");
  EXPECT_EQ(plan["worst_window"][2], 0.95);
  expect_done("tandemcap verify --trials 1 --plan p.json");
  EXPECT_THAT(reason_of("verify --trials 1 --plan p.json --duty-window 1h", 1),
              HasSubstr("node 3 sends for up to 95% of a window of 1800 slots"));
  EXPECT_THAT(reason_of("verify --trials 1 --plan p.json --max-burst 18", 1),
              HasSubstr("19 slots in a row"));
}

TEST_F(DutyRules, HoldForTheStreamCodeAndTdmaAndLeaveAlohaUndecided) {
  const std::string rule = " --max-duty 10% --slot 20s";
  const json stream =
      json_of("plan one-way:3 --code stream --rates 0.02 --delivery 90% -o stream.json" + rule);
  expect_within(stream, 0.1, 2);
  expect_done("tandemcap verify --plan stream.json");
  expect_within(json_of("verify gather:4 --scheme tdma" + rule)["points"][0], 0.1, 2);
  expect_within(json_of("verify one-way:2 --scheme tdma --max-burst 3")["points"][0], 1, 3);

  const std::string aloha = "verify star:3 --scheme slotted-aloha --tolerance 20%" + rule;
  EXPECT_THAT(reason_of(aloha, 3), HasSubstr("only on average"));
  expect_done("tandemcap " + aloha + " --duty-window period");
}

TEST_F(DutyRules, HoldTheUsersOwnSequencesToTheBurst) {
  write("bursty.txt", std::string(3, '1') + std::string(27, '0') + '\n' + std::string(30, '0'));
  const std::string question = " one-way:2 --sequences bursty.txt --max-duty 10% --slot 20s";
  EXPECT_THAT(json_of("plan" + question, 1)["reason"].get<std::string>(), HasSubstr("--max-burst"));
  EXPECT_THAT(reason_of("verify --rates 0.1" + question, 1), HasSubstr("3 slots in a row"));
  expect_done("tandemcap verify --rates 0.1 --max-burst 1min" + question);
}

TEST_F(DutyRules, AWindowWithoutRoomForAPacketIsAnError) {
  for (const std::string command :
       {"rate star:4", "region star:3", "sweep star", "plan star:4", "plan star:4 --code stream",
        "verify star:4 --scheme tdma", "compare star:4"})
    expect_refused(command + " --max-duty 1% --duty-window 99", "at least 100 slots");
  expect_refused("sweep star:4 --over max-duty=0.01,0.5 --duty-window 99", "at least 100 slots");
  for (const std::string command : {"plan star:4", "verify star:4 --scheme pure-aloha"})
    expect_refused(command + " --max-duty 1% --slot 1min", "no room for a packet");
  expect_refused("plan two-way:4 --max-duty 1% --duty-window 1h", "add --slot");
  expect_refused("plan two-way:4 --max-burst 1ms --slot 1s", "a longer --max-burst");
  expect_refused("plan two-way:4 --code stream --max-burst 1", "two in a row");
}

}  // namespace
}  // namespace tandemcap::test
