#include <fstream>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using ::testing::StartsWith;

using VerifyCommand = Program;

TEST_F(VerifyCommand, ConfirmsEveryReferenceGraphInShortFrames) {
  const json reference = json::parse(std::ifstream(project_path("tests/reference/graphs.json")));
  ASSERT_GE(reference["cases"].size(), 30U);
  for (const json& graph : reference["cases"]) {
    write("graph.json", graph["network"].dump());
    std::string direction;
    for (const json& weight : graph.value("direction", json::array()))
      direction += (direction.empty() ? " --direction " : ",") + weight.dump();
    const json point =
        json_of("verify graph.json --tolerance 0.2 --trials 1" + direction)["points"][0];
    EXPECT_GT(point["packets_checked"], 0);
    EXPECT_LE(point["frame_slots"], 1.25 * graph["random_frame"]["0.2"].get<double>());
  }
}

TEST_F(VerifyCommand, NamesNodesInEveryOutputAndReplaysOnAGraph) {
  write("hut.json", R"({"nodes": ["gate", "a", "b,c", "d"], "loss": 0.1,
                        "links": [["gate", "a"], ["a", "b,c"], ["a", "d"]]})");
  const json point = json_of(
      "verify hut.json --traffic gather --hub gate --duty 0,1/2,0,1/2 --rates 0.01 --trace t.csv",
      1)["points"][0];
  EXPECT_THAT(point.value("reason", ""), HasSubstr("link a->gate"));
  EXPECT_EQ(point["link"], (json{{"from", "a"}, {"to", "gate"}}));
  EXPECT_EQ(shell(point.value("replay", "")).status, 1);
  expect_done("grep -q ',gate,heard,a,' t.csv");
}

TEST_F(VerifyCommand, SaysFirstAndLastThatItLoosenedTheTolerance) {
  const std::string question = "verify one-way:3 --max-duty 10% --duty-window 25 --trials 1";
  const std::string text = run(question).out;
  EXPECT_THAT(text, HasSubstr("\nTolerance loosened from 1% to "));
  EXPECT_THAT(text, StartsWith("Verdict: confirmed within "));
  const json point = json_of(question)["points"][0];
  EXPECT_EQ(point["loosened_from"], 0.01);
  EXPECT_GT(point["tolerance"], 0.01);
  EXPECT_EQ(run(question + " --tolerance 0.01").status, 3);
}

TEST_F(VerifyCommand, ConfirmsTheRateThatItPrints) {
  EXPECT_EQ(json_of("verify two-way:4 --rates 0.14814814814814817")["confirmed"], true);
}

TEST_F(VerifyCommand, RefusesByNameWhatItDoesNotSimulate) {
  expect_refused("verify two-way:4 --drift 40ppm", "--code stream");
  expect_refused("verify two-way:4 --scheme nc-aloha --loss 10% --burst 4", "--burst is for");
  expect_refused("verify two-way:4 --max-duty 10% --duty-window 1h", "add --slot");
  const json point = json_of(
      "verify one-way:2 --scheme slotted-aloha --max-duty 50% --duty-window 10 --tolerance 0.2",
      3)["points"][0];
  EXPECT_THAT(point.value("reason", ""), HasSubstr("only on average"));
}

}  // namespace
}  // namespace tandemcap::test
