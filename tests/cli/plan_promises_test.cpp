#include <fmt/format.h>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::AllOf;
using ::testing::Each;
using ::testing::HasSubstr;
using ::testing::Le;
using ::testing::Not;

class PlanPromises : public Program {
 protected:
  static std::vector<double> values(const json& list) { return list; }

  void write_extended_primes(const std::string& name, int prime) const {
    std::string text;
    for (int user = 0; user < prime; ++user) {
      for (int row = 0; row < prime; ++row)
        text += std::string(2 * prime - 1, '0').replace(user * row % prime, 1, "1");
      text += '\n';
    }
    write(name, text);
  }

  /// Runs the command of a stop, which must give that very plan.
  void expect_reachable(const json& stop) const {
    const std::string command = stop["command"];
    const json plan = json_of(command.substr(command.find(' ') + 1));
    for (const char* key : {"period", "span", "family", "rates", "delay_slots"})
      EXPECT_EQ(plan[key], stop[key]) << command;
    EXPECT_EQ(std::ranges::max(values(plan["buffer_packets"])), stop["buffer_packets"]) << command;
  }
};

TEST_F(PlanPromises, GivesEachStopByItsOwnCommand) {
  for (const char* question :
       {"two-way:5 --interference 2", "two-way:3 --loss 10%", "star:5 --loss 5%",
        "two-way:4 --rates 0.1,0.05", "gather:4 --loss 10% --rates 0.08"}) {
    const json stops = json_of(fmt::format("plan {} --frontier", question))["frontier"];
    for (const std::size_t i : {std::size_t{0}, stops.size() / 4, stops.size() - 1})
      expect_reachable(stops[i]);
  }
  EXPECT_GE(json_of("plan two-way:5 --interference 2 --max-delay 801")["rates"][0], 4.0 / 89);
  EXPECT_GE(json_of("plan two-way:3 --loss 10% --max-delay 1800")["rates"][0], 41.0 / 350);
}

TEST_F(PlanPromises, FindsNothingWithinALimitThatBeatsAStop) {
  const std::string question = "plan two-way:3 --loss 10% ";
  const json stops = json_of(question + "--frontier")["frontier"];
  for (const char* limit : {"--max-delay 700", "--max-delay 1800", "--max-delay 9000",
                            "--max-period 30", "--max-period 200", "--max-buffer 400"}) {
    const json plan = json_of(question + limit);
    for (const json& stop : stops) {
      if (plan["rates"] == stop["rates"] && plan["delay_slots"] == stop["delay_slots"]) continue;
      EXPECT_TRUE(plan["rates"][0] < stop["rates"][0] ||
                  plan["delay_slots"][0] > stop["delay_slots"][0])
          << limit << " beats " << stop;
    }
  }
}

TEST_F(PlanPromises, KeepsToABufferInPacketsOrBytes) {
  const json plan = json_of("plan gather:6 --max-buffer 100");
  EXPECT_THAT(values(plan["buffer_packets"]), Each(Le(100)));
  EXPECT_EQ(json_of("plan gather:6 --max-buffer 3.2kB --payload 32")["rates"], plan["rates"]);
  EXPECT_GT(json_of("plan gather:6 --max-buffer 1000")["rates"][0], plan["rates"][0]);
  for (const char* question : {"gather:6", "star:5 --rates 0.05"}) {
    const std::string command = fmt::format("plan {} --max-buffer ", question);
    const int least = json_of(command + "1", 1)["least_buffer_packets"];
    EXPECT_EQ(run(command + std::to_string(least - 1)).status, 1);
    EXPECT_EQ(std::ranges::max(values(json_of(command + std::to_string(least))["buffer_packets"])),
              least);
  }
  expect_refused("plan gather:6 --max-buffer 4kB", "add --payload");
  expect_refused("plan gather:6 --max-buffer 4kb --payload 32", "unit of memory");
}

TEST_F(PlanPromises, CountsWholeSymbolsAndNeedsRoomToStart) {
  EXPECT_DOUBLE_EQ(json_of("plan one-way:2 --slot 1s --payload 33")["bits_per_second"][0], 256);
  expect_refused("plan two-way:4 --payload 3", "preamble");
  expect_refused(R"(plan "$project/data/bridge-5.json" --scheme capacity --payload 6)", "beacon");
}

TEST_F(PlanPromises, GivesTheChanceForACodewordAndForAFrame) {
  const std::string question = "plan two-way:4 --loss 10% --async --tolerance 0.3";
  const json plan = json_of(question);
  EXPECT_EQ(plan["codeword_error"], 1e-6);
  EXPECT_DOUBLE_EQ(plan["whole_frame_error"], 1e-6 * (plan["stretch"].get<int>() - 1));
  EXPECT_THAT(run(question).out, AllOf(HasSubstr("loses a codeword"), HasSubstr("of one speed")));
  const json bursts = json_of(question + " --burst 5");
  EXPECT_EQ(bursts["version"], 3);
  EXPECT_GT(bursts["frame_slots"], 3 * plan["frame_slots"].get<int>());
  expect_refused("plan two-way:4 --loss 10% --frame-error 0", "no code is certain");
}

TEST_F(PlanPromises, SaysThatRandomSequencesPromiseAChanceAndWhatWasLoosened) {
  const std::string text = run("plan star:12").out;
  EXPECT_THAT(text.substr(0, text.find('\n')), HasSubstr("tolerance loosened from 1%"));
  EXPECT_THAT(text, HasSubstr("promise a chance"));
  EXPECT_THAT(run("plan star:4").out, AllOf(Not(HasSubstr("loosened")), Not(HasSubstr("chance"))));
}

TEST_F(PlanPromises, RefusesAPlanThatContradictsItsRulesOrItsNetwork) {
  const json plan = json_of("plan star:12 --tolerance 0.25");
  EXPECT_EQ(plan["version"], 3);
  const auto expect_edit_refused = [&](const char* patch, const char* words) {
    write("edited.json", plan.patch(json::parse(patch)).dump());
    expect_refused("verify --plan edited.json", words);
  };
  expect_edit_refused(R"([{"op": "replace", "path": "/random/keys/0", "value": 99}])",
                      "first frame");
  expect_edit_refused(R"([{"op": "replace", "path": "/random/keys/0", "value": 2}])", "its own");
  expect_edit_refused(R"([{"op": "remove", "path": "/random"}])", "random family");
  expect_edit_refused(R"([{"op": "remove", "path": "/sequences/0"}])", "11 values for 12 nodes");
  expect_edit_refused(R"([{"op": "replace", "path": "/scheme", "value": "capacity"},
                          {"op": "replace", "path": "/code", "value": "steered"}])",
                      "needs a line");
}

TEST_F(PlanPromises, PlansTheBestThatGivenSequencesGuarantee) {
  write_extended_primes("seven.txt", 7);
  const json plan = json_of("plan star:8 --sequences seven.txt");
  EXPECT_EQ(plan["family"], "given");
  EXPECT_THAT(values(plan["rates"]), Each(1.0 / 91));
  EXPECT_THAT(values(plan["delay_slots"]), Each(182));
  EXPECT_THAT(
      json_of("plan star:8 --sequences seven.txt --rates 2/91", 1)["reason"].get<std::string>(),
      HasSubstr("at most 50"));
  expect_refused("plan star:5 --sequences seven.txt", "7 sequences for 5 nodes");

  write("same.txt", "1100\n1100\n1100\n");
  EXPECT_THAT(json_of("plan star:4 --sequences same.txt", 1)["reason"].get<std::string>(),
              HasSubstr("guarantee nothing"));
}

TEST_F(PlanPromises, NamesHeadersWhereGivenSequencesNeedThem) {
  write_extended_primes("five.txt", 5);
  const std::string question = "plan two-way:5 --sequences five.txt --async";
  EXPECT_THAT(json_of(question, 1)["reason"].get<std::string>(), HasSubstr("--headers"));
  EXPECT_EQ(json_of(question + " --headers")["headers"], true);
}

TEST_F(PlanPromises, CallsNodesByTheirNames) {
  write("named.json", R"({"nodes": ["gate", "=a", "b\u001b", "c"],
      "links": [["gate", "=a"], ["=a", "b\u001b"], ["=a", "c"]],
      "sources": [{"from": "b\u001b", "to": ["gate"]}, {"from": "c", "to": ["gate"]}]})");
  const Outcome outcome = run("plan named.json -o plan.csv");
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("at node =a"), HasSubstr("b\\x1b"), Not(HasSubstr("\x1b"))));
  EXPECT_THAT(read("plan.csv"), HasSubstr("\n'=a,"));
  EXPECT_THAT(run("plan named.json --rates 0.9").out, HasSubstr("=a->gate"));
}

}  // namespace
}  // namespace tandemcap::test
