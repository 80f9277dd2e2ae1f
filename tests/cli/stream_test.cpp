#include <fmt/format.h>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

// A low delivery keeps the planner's test short.
const std::string stream_link = "plan one-way:2 --code stream --loss 10% --delivery 95% ";

constexpr std::string_view stream_flags =
    "-pedantic-errors -Wall -Wextra -Wconversion -Wshadow -Wundef -Wcast-qual -Werror";

/// Two nodes of one plan, and a stranger of another that must take none of their packets.
constexpr std::string_view stream_firmware = R"(#include "node.h"
#include "node.h"
#include "other.h"
#include <stdio.h>
int main(void) {
  static tandemcap_node first, second;
  static other_node stranger;
  uint8_t packet[TANDEMCAP_PACKET_BYTES], data[TANDEMCAP_DATA_BYTES] = {0};
  int turn, sum = 0;
  size_t bytes;
  tandemcap_start(&first, 1, 1);
  tandemcap_start(&second, TANDEMCAP_NODES, 1);
  other_start(&stranger, OTHER_NODES, 1);
  for (turn = 1; turn <= 400; ++turn) {
    data[TANDEMCAP_DATA_BYTES - 1] = (uint8_t)(turn / 4);
    if (turn % 4 == 0 && turn < 380 && !tandemcap_offer(&first, TANDEMCAP_SOURCES, data)) return 1;
    tandemcap_send(&first, packet, &bytes);
    if (turn % 12 != 0) tandemcap_hear(&second, packet, bytes);
    other_hear(&stranger, packet, bytes);
    while (tandemcap_take(&second, data) == 1) sum += data[TANDEMCAP_DATA_BYTES - 1];
  }
  printf("%d %d %u\n", TANDEMCAP_DATA_BYTES, sum, other_take(&stranger, data));
  return 0;
}
)";

TEST_F(Program, VerifiesTheStreamPlanThatItWrote) {
  expect_done("tandemcap " + stream_link +
              "--slot 10ms --payload 21 --rates 720bit/s --max-duty 0.5 --duty-window 1s "
              "--drift 40ppm --burst 2 --restarts 3 -o plan.json -o plan.csv");
  const json plan = json::parse(read("plan.json"));
  EXPECT_EQ(plan["code"], "stream");
  EXPECT_EQ(plan["rates"][0], 0.1);
  EXPECT_LE(plan["worst_window"][0], 0.5);
  EXPECT_THAT(read("plan.csv"), ::testing::StartsWith("node,window,block,"));

  const json result = json_of("verify --plan - --threads 1 <plan.json");
  EXPECT_EQ(result, json_of("verify --plan plan.json --threads 3"));
  const json& point = result["points"][0];
  EXPECT_EQ(point["window"], plan["window"]);
  EXPECT_EQ(point["drift"], 40e-6);
  EXPECT_EQ(point["restarts"], 3);
  EXPECT_GE(point["delivery_bound"][0], 0.95);
  EXPECT_GT(point["delivery"][0], point["delivery_bound"][0]);
  EXPECT_LT(point["delay_percentiles"][0]["median"], point["delay_percentiles"][0]["p99"]);
  EXPECT_LE(point["worst_window"][0], plan["worst_window"][0]);

  const Outcome worse = run("verify --plan plan.json --loss 60% --burst 20 --trials 8");
  EXPECT_EQ(worse.status, 1);
  EXPECT_THAT(worse.out, ::testing::ContainsRegex(
                             "Verdict: refuted: with the sources .*, the source at node 1 lost"));
}

TEST_F(Program, NamesARateThatTheStreamCodeCanDeliver) {
  const json refusal = json_of(stream_link + "--window 4 --rates 0.95 -o plan.json", 1);
  EXPECT_TRUE(files().empty());
  const double rate = refusal["deliverable_rates"][0];
  EXPECT_GT(rate, 0.5);
  EXPECT_THAT(refusal["reason"].get<std::string>(), HasSubstr(fmt::format("--rates {} can", rate)));
  EXPECT_EQ(json_of(fmt::format("{}--window 4 --rates {}", stream_link, rate))["rates"][0], rate);
}

TEST_F(Program, GivesEachStopOfAStreamFrontierByItsCommand) {
  const json stops =
      json_of(stream_link + "--window 4 --frontier -o f.svg -o f.tex -o f.csv")["frontier"];
  ASSERT_GE(stops.size(), 2U);
  EXPECT_EQ(stops.back()["rates"], json_of(stream_link + "--window 4")["rates"]);
  const json plan = json::parse(shell(stops[0]["command"].get<std::string>() + " --json").out);
  for (const char* key : {"rates", "duty_factors", "delay_percentiles"})
    EXPECT_EQ(plan[key], stops[0][key]);
}

TEST_F(Program, ExportsAStreamNodeThatCompilesAndRuns) {
  write("main.c", std::string(stream_firmware));
  write(
      "net.json",
      R"({"name": "*/ ??/", "nodes": ["a */", "b\\"], "sources": [{"from": "a */", "to": ["b\\"]}]})");
  const std::string options =
      " --code stream --loss 10% --delivery 95% --rates 0.2 --window 4 --payload 32";
  expect_done(
      fmt::format("tandemcap plan net.json{0} -o node.h; tandemcap plan one-way:2{0} -o other.h "
                  "--prefix other\n"
                  "tandemcap plan one-way:2{0} -o clash.h; cc -std=c99 {1} main.c -o c; c++ -x c++ "
                  "{1} -fsyntax-only main.c",
                  options, stream_flags));
  EXPECT_EQ(shell("./c").out, "20 4465 0\n");
  EXPECT_THAT(shell("cc -fsyntax-only -include clash.h main.c").err, HasSubstr("--prefix"));
}

TEST_F(Program, ExportsAStoredStreamPlanOnlyIfItIsConfirmed) {
  expect_done("tandemcap " + stream_link +
              "--rates 0.1 --payload 20 --slot 1s --drift 1% -o plan.json -o first.h\n"
              "tandemcap verify --plan plan.json -o again.h; cmp first.h again.h");
  EXPECT_EQ(run("verify --plan plan.json --loss 90% --trials 4 -o worse.h").status, 1);
  EXPECT_THAT(files(), ::testing::Not(::testing::Contains("worse.h")));
}

TEST_F(Program, KeepsTwoSitesOfOneStreamPlanApart) {
  write("main.c", "#define OTHER_SITE SITE\n" + std::string(stream_firmware));
  const std::string plan = "tandemcap " + stream_link + "--rates 0.2 --window 4 --payload 32";
  expect_done(fmt::format("{0} -o node.h; {0} -o other.h --prefix other", plan));
  const auto stranger_takes = [&](int site) {
    return shell(fmt::format("cc -DSITE={} main.c -o c && ./c", site)).out.ends_with(" 1\n");
  };
  EXPECT_TRUE(stranger_takes(0));
  EXPECT_FALSE(stranger_takes(7));
}

TEST_F(Program, ScalesTheDirectionOfAStreamPlan) {
  const std::string plan = "plan star:3 --code stream --delivery 80% --window 2 --direction ";
  EXPECT_EQ(json_of(plan + "4,2")["rates"], json_of(plan + "1,0.5")["rates"]);
}

TEST_F(Program, WarnsOfABurstThatIsTooShortForTheLoss) {
  EXPECT_THAT(json_of("plan one-way:2 --loss 80% --burst 2")["warnings"].dump(),
              HasSubstr("runs of at least 4"));
  EXPECT_FALSE(json_of("plan one-way:2 --loss 80% --burst 4").contains("warnings"));
}

TEST_F(Program, RefusesWhatTheStreamCodeCannotDo) {
  const std::string plan = stream_link + "--rates 0.1 ";
  expect_refused(plan + "-o node.h", "add --payload");
  expect_refused(plan + "--payload 15", "give from 16");
  expect_refused(plan + "-o plan.svg", "no frames to draw");
  expect_refused(plan + "--max-period 9", "--max-period does not apply");
  expect_refused(plan + "--window 129", "--window");
  expect_refused(plan + "--drift 0.01", "40ppm or 1%");
  expect_refused(plan + "--drift 6%", "out of range");
  expect_refused(plan + "--burst 0.5", "out of range");
  expect_refused(plan + "--max-duty 1% --duty-window 150", "room for one packet");
  expect_refused("plan one-way:2 --code stream --delivery 100%", "no simulation can show");
  expect_refused("plan gather:2000 --code stream", "up to 1000 nodes");
  expect_refused("plan one-way:2 --scheme stream", "--code stream");
  expect_refused("verify one-way:2 --scheme stream", "--code stream");
  expect_refused("plan one-way:2 --window 8", "add --code stream");
  expect_refused("plan one-way:2 --drift 40ppm", "--code stream");
  EXPECT_EQ(run("plan gather:3 --code stream --rates 0.01 --delivery 0.999999999").status, 3);
}

TEST_F(Program, RefusesAStreamPlanThatContradictsItself) {
  const json plan = json_of(stream_link + "--rates 0.1 -o plan.json");
  expect_refused("verify --plan plan.json --offsets all", "--offsets does not apply");
  expect_refused("verify --plan plan.json -o run.svg", "no frames to draw");
  const auto expect_fault = [&](const std::string& key, const json& value,
                                const std::string& words) {
    json edited = plan;
    edited[key] = value;
    write("edited.json", edited.dump());
    expect_refused("verify --plan edited.json", words);
  };
  expect_fault("code", "nested", "not for a plan of the stream code");
  expect_fault("window", 0, "\"window\"");
  expect_fault("duty_factors", {"2/3", "0"}, "whole block");
  expect_fault("duty_factors", {"0", "0"}, "which has traffic to send");
  expect_fault("paces", {1, 2, 3}, "\"paces\"");
  expect_fault("rates", {1e-30}, "give 0, or");
  expect_fault("drift", 0.5, "\"drift\"");
  expect_fault("payload_bytes", 5, "give from 16");
}

}  // namespace
}  // namespace tandemcap::test
