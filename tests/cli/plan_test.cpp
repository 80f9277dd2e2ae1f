#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::AllOf;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::Ge;
using ::testing::HasSubstr;
using ::testing::Le;

using PlanCommand = Program;

std::vector<double> numbers(const json& list) { return list; }

double busiest(const json& plan) {
  std::ptrdiff_t most = 0;
  for (const json& sequence : plan["sequences"])
    most = std::max(most, std::ranges::count(sequence.get<std::string>(), '1'));
  return static_cast<double>(most) / plan["period"].get<double>();
}

TEST_F(PlanCommand, AnswersOnOneScreenInTheUsersUnits) {
  const Outcome outcome = run("plan gather:20 --max-period 10s --slot 10ms --payload 32");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("952 slots (9.52 s)"), HasSubstr("needs a slot clock"),
                                 HasSubstr("268.908"), HasSubstr("bytes"), HasSubstr("Start-up"),
                                 HasSubstr("6.188 min")));
  for (const std::string& text : {outcome.out, run("plan gather:300 --tolerance 0.5").out,
                                  run("plan two-way:4 --async --loss 0.1 --tolerance 0.3").out}) {
    EXPECT_THAT(std::ranges::count(text, '\n'), AllOf(Ge(10), Le(40))) << text;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) EXPECT_LE(line.size(), 100U) << line;
  }
  EXPECT_THAT(run("plan gather:20 --max-period 1000 --details").out, HasSubstr("listens"));
  EXPECT_THAT(run("plan two-way:4 --async").out, HasSubstr("needs no slot clock"));
}

TEST_F(PlanCommand, ChoosesThePlanThatVerifyDoes) {
  for (const char* question :
       {"multicast", "gather:6 --tolerance 0.1", "two-way:4 --rates 0.1,0.05",
        "multicast --direction 1,3", "two-way:4 --async --tolerance 0.1",
        "two-way:4 --loss 0.1 --tolerance 0.3", "two-way:5 --interference 2 --tolerance 0.1",
        "two-way:4 --max-duty 0.05", R"("$project/data/bridge-5.json" --scheme capacity)"}) {
    const json plan = json_of(fmt::format("plan {}", question));
    const json point = json_of(fmt::format("verify {} --trials 1", question))["points"][0];
    for (const char* key : {"scheme", "code", "period", "span", "duty_factors"})
      EXPECT_EQ(plan[key], point[key]) << question << ": " << key;
  }
}

TEST_F(PlanCommand, CountsHeadersAndGuardSlotsInABitRate) {
  const json plan =
      json_of("plan two-way:4 --loss 0.1 --async --slot 10ms --payload 16 --rates 500bit/s");
  const double data_bits = 16 * std::floor((16 - plan["header_bytes"].get<double>()) / 2);
  EXPECT_LT(data_bits, 128);
  EXPECT_GT(plan["stretch"], 1);
  EXPECT_THAT(numbers(plan["bits_per_second"]), Each(Ge(500)));
  EXPECT_DOUBLE_EQ(plan["bits_per_second"][0], plan["rates"][0].get<double>() * data_bits * 100);
  EXPECT_DOUBLE_EQ(plan["delay_seconds"][0], plan["delay_slots"][0].get<double>() / 100);
  EXPECT_EQ(plan["buffer_bytes"][1], 16 * plan["buffer_packets"][1].get<int>());
}

TEST_F(PlanCommand, SparesTheBatteryWithinALimit) {
  const std::string question = "plan gather:6 --slot 10ms --rates 6/min";
  EXPECT_GE(busiest(json_of(question)), 1.0 / 3);
  const json plan = json_of(question + " --max-delay 2min");
  EXPECT_LE(busiest(plan), 0.1);
  EXPECT_THAT(numbers(plan["rates"]), Each(Ge(0.001)));
  EXPECT_THAT(numbers(plan["delay_seconds"]), Each(Le(120)));
  EXPECT_LT(busiest(json_of(question + " --max-delay 20min")), busiest(plan));
}

TEST_F(PlanCommand, NamesTheLeastLimitAndKeepsEarlierFiles) {
  write("plan.h", "earlier");
  for (const char* question :
       {"gather:6", "two-way:4 --rates 4/27", "two-way:4 --async", "two-way:5 --interference 2",
        "two-way:4 --max-duty 0.02", "two-way:4 --loss 0.1", "two-way:4 --loss 0.1 --rates 0.1",
        R"("$project/data/bridge-5.json" --scheme capacity)"}) {
    for (const auto& [option, key] :
         {std::pair{"--max-period", "least_period"}, {"--max-delay", "least_delay_slots"}}) {
      const std::string command = fmt::format("plan {} {} ", question, option);
      const std::int64_t least = json_of(command + "2 -o plan.h", 1)[key];
      EXPECT_EQ(json_of(command + std::to_string(least - 1), 1)[key], least) << command;
      EXPECT_EQ(run(command + std::to_string(least)).status, 0) << command;
    }
  }
  EXPECT_EQ(read("plan.h"), "earlier");
  EXPECT_THAT(run("plan two-way:4 --rates 4/27 --max-period 26").out, HasSubstr("--max-period 27"));
}

TEST_F(PlanCommand, SaysWhenNoLimitWouldDo) {
  EXPECT_THAT(json_of("plan two-way:4 --rates 0.2", 1)["reason"].get<std::string>(),
              HasSubstr("at most 74.07"));
  const std::string beyond_nested = R"(plan "$project/data/bridge-5.json" --rates 0.4)";
  EXPECT_THAT(json_of(beyond_nested + " --scheme nested", 1)["reason"].get<std::string>(),
              HasSubstr("With --scheme capacity they would fit"));
  EXPECT_EQ(json_of(beyond_nested)["code"], "steered");
}

TEST_F(PlanCommand, SteersWhereOnlyThatFits) {
  const std::string question = R"(plan "$project/data/bridge-5.json" --rates 1/3 --max-period )";
  const int steered = json_of(question + "1", 1)["least_period"];
  const int nested = json_of(question + "1 --scheme nested", 1)["least_period"];
  EXPECT_EQ(json_of(question + std::to_string(steered))["code"], "steered");
  EXPECT_EQ(json_of(question + std::to_string(nested))["code"], "nested");
}

TEST_F(PlanCommand, ListsAFrontierWhosePlansCanBeHad) {
  for (const char* question : {"gather:6", "multicast --direction 1,2", "two-way:3 --async",
                               R"("$project/data/bridge-5.json" --scheme capacity)"}) {
    SCOPED_TRACE(question);
    const json points = json_of(fmt::format("plan {} --frontier", question))["frontier"];
    ASSERT_GE(points.size(), 2U);
    EXPECT_EQ(points.back()["period"], json_of(fmt::format("plan {}", question))["period"]);
    for (const json& point : {points.front(), points[points.size() / 2], points.back()}) {
      const double delay = std::ranges::max(numbers(point["delay_slots"]));
      const json plan = json_of(fmt::format("plan {} --max-delay {}", question, delay));
      for (const char* key : {"period", "rates", "delay_slots"}) EXPECT_EQ(plan[key], point[key]);
    }
  }
}

TEST_F(PlanCommand, LeavesOutAPlanWhoseHeaderTakesItsGain) {
  const std::string question = "plan two-way:4 --loss 0.1 --frontier";
  const json points = json_of(question + " --slot 1s --payload 8")["frontier"];
  EXPECT_THAT(points.size(), AllOf(Ge(5U), ::testing::Lt(json_of(question)["frontier"].size())));
  for (std::size_t i = 1; i < points.size(); ++i)
    EXPECT_GT(points[i]["bits_per_second"][0], points[i - 1]["bits_per_second"][0]);
}

TEST_F(PlanCommand, WritesTablesAndPictures) {
  write("names.json", R"({"name": "<b>&", "nodes": 3, "sources": [
      {"name": "=1+1", "from": 1, "to": [3]}, {"name": "a,\"b", "from": 1, "to": [2]}]})");
  expect_done(
      "tandemcap plan names.json --slot 1s --payload 8 -o plan.csv -o plan.svg\n"
      "tandemcap plan names.json --frontier -o frontier.csv -o frontier.svg -o frontier.tex");
  const std::string table = read("plan.csv");
  EXPECT_EQ(std::ranges::count(table, '\n'), 5) << table;
  for (const char* file : {"plan.csv", "frontier.csv"})
    EXPECT_THAT(read(file), AllOf(HasSubstr("'=1+1"), HasSubstr(R"("a,""b")"))) << file;
  EXPECT_THAT(read("plan.svg"), AllOf(HasSubstr("&lt;b&gt;&amp;"), HasSubstr("node 3")));
  EXPECT_THAT(read("frontier.svg"), AllOf(HasSubstr("&lt;b&gt;&amp;"), HasSubstr("Worst delay")));
}

TEST_F(PlanCommand, WritesWhatOtherCommandsRead) {
  expect_done("tandemcap plan two-way:4 -o plan.json");
  const json check = json_of("sequences --check plan.json");
  EXPECT_EQ(check["shift_invariant"], true);
  EXPECT_EQ(check["sequences"], json::parse(read("plan.json"))["sequences"]);
  EXPECT_EQ(json_of("plan plan.json"), json::parse(read("plan.json")));
  expect_done(
      "tandemcap plan two-way:6 --interference 2 --tolerance 0.1 -o wide.json\n"
      "tandemcap sequences --check wide.json");
}

TEST_F(PlanCommand, GivesASilentSourceNothing) {
  const json plan = json_of("plan gather:4 --direction 0,0,1 --max-delay 2");
  EXPECT_THAT(numbers(plan["rates"]), ElementsAre(0, 0, 1));
  EXPECT_THAT(numbers(plan["delay_slots"]), ElementsAre(0, 0, 2));
}

TEST_F(PlanCommand, RefusesWhatItCannotAnswer) {
  expect_refused("plan two-way:4 --max-period 100 --max-delay 100", "--max-delay");
  expect_refused("plan two-way:4 --frontier --tolerance 0.1", "--frontier");
  expect_refused("plan two-way:4 --rates 0.1 --direction 1,2", "--direction");
  expect_refused("plan two-way:4 --rates 0.1,0.1,0.1", "2 sources");
  expect_refused("plan two-way:4 --rates 0", "--rates");
  expect_refused("plan two-way:4 --scheme nc-aloha", "has no schedule");
  expect_refused("plan two-way:4 --scheme outer", "only a bound");
  expect_refused("plan two-way:4 --max-period 0", "--max-period");
  expect_refused("plan two-way:4 --max-delay 2s", "add --slot");
  expect_refused("plan two-way:4 --tolerance 1", "--tolerance");
  expect_refused("plan two-way:4 --loss 0.1 --payload 2", "the header alone");
  expect_refused("plan two-way:4 --frontier -o plan.h", "the extension picks the format");
}

}  // namespace
}  // namespace tandemcap::test
