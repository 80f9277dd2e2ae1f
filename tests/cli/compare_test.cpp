#include <string>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

TEST_F(Program, ComparesEverySchemeAtTheSameLoads) {
  const nlohmann::json result = json_of("compare gather:3 --rates 0.02,0.9 --packets 640");
  ASSERT_EQ(result["curves"].size(), 9);
  for (const nlohmann::json& curve : result["curves"]) {
    SCOPED_TRACE(curve["scheme"]);
    const nlohmann::json& light = curve["points"][0];
    const nlohmann::json& delay = light["delay_slots"];
    EXPECT_EQ(light["carried"], true);
    EXPECT_GE(delay["median"], 2);
    EXPECT_LE(delay["median"], delay["p99"]);
    EXPECT_LE(delay["p99"], delay["max"]);
    EXPECT_LE(delay["mean_interval"][0], delay["mean"]);
    EXPECT_GE(delay["mean_interval"][1], delay["mean"]);
    EXPECT_GT(light["age_slots"], 25);
    EXPECT_EQ(curve["points"][1]["carried"], false);
  }
}

TEST_F(Program, ComparesUpToEachSchemesLimitByDefault) {
  const nlohmann::json result = json_of("compare star:4 --scheme pure-aloha,tdma --packets 640");
  for (const nlohmann::json& curve : result["curves"]) {
    double heaviest = 0;
    for (const nlohmann::json& point : curve["points"]) {
      if (point["carried"] == true) heaviest = point["rate"];
    }
    EXPECT_GT(heaviest, 0.8 * curve["limit"].get<double>());
    EXPECT_LE(heaviest, curve["limit"]);
  }
}

TEST_F(Program, ComparesInEveryFormatWhateverTheThreads) {
  expect_done(R"sh(
    run() { tandemcap compare two-way:3 --scheme nested,blind-aloha,tdma --rates 0.05,0.1,0.24 --packets 640 "$@"; }
    run --threads 1 --details -o a.csv -o a.svg -o a.tex -o a.html >a.txt
    run --threads 2 -o b.csv --measure age -o b.svg >/dev/null
    run --seed 2 -o c.csv >/dev/null
    cmp a.csv b.csv
    if cmp -s a.csv c.csv; then exit 1; fi
    test "$(awk -F, 'NR > 1 && $4 == "FALSE" {print $1}' a.csv)" = nested
    for file in a.svg a.tex a.html; do grep -q 'nested coding, guarantee' $file; done
    grep -q 'Delivered by blind ALOHA' a.svg
    grep -q 'Mean age' b.svg
    grep -q 'At 0.24, not carried' a.txt)sh");
}

TEST_F(Program, ComparesUnderBurstsAndDrift) {
  const std::string command = "compare one-way:2 --loss 20% --rates 0.1 --packets 640";
  const nlohmann::json calm = json_of(command + " --scheme nested,stream")["curves"];
  const nlohmann::json bursts = json_of(command + " --burst 3")["curves"];
  ASSERT_EQ(bursts.size(), 3U);
  const auto p99 = [](const nlohmann::json& curve) {
    return curve["points"][0]["delay_slots"]["p99"].get<double>();
  };
  EXPECT_GT(p99(bursts[0]), p99(calm[0]));
  EXPECT_GT(p99(bursts[2]), p99(calm[1]));
  EXPECT_EQ(json_of(command + " --drift 1%")["curves"][0]["scheme"], "stream");
  expect_refused(command + " --drift 1% --scheme nested", "only for stream");
}

TEST_F(Program, ComparesUnderRestarts) {
  const std::string command = "compare one-way:4 --rates 0.1 --packets 16000";
  const auto delivered = [](const nlohmann::json& result) {
    return result["curves"][0]["points"][0]["delivered"].get<double>();
  };
  const nlohmann::json restarted = json_of(command + " --restarts 20");
  EXPECT_EQ(restarted["restarts"], 20);
  ASSERT_EQ(restarted["curves"].size(), 1U);
  EXPECT_EQ(restarted["curves"][0]["scheme"], "stream");
  // A node loses what it held, and no more.
  EXPECT_LT(delivered(restarted), delivered(json_of(command + " --scheme stream")));
  EXPECT_GT(delivered(restarted), 0.995);
  expect_refused(command + " --restarts 20 --scheme tdma", "only for stream");
}

TEST_F(Program, NeverCallsAComparedCurveTheCapacity) {
  expect_done(R"sh(
    for network in ring:5 'two-way:3 --loss 0.1' two-way:3; do
      for schemes in nested,capacity capacity; do
        tandemcap compare $network --scheme $schemes --rates 0.01,0.02 --packets 640 --details \
          -o a.svg -o a.tex -o a.html >a.txt
        if grep -q capacity a.svg a.tex; then exit 1; fi
        if grep -qE '= capacity|capacity(:| code)' a.txt a.html; then exit 1; fi
      done
    done
    grep -q 'steered or nested code' a.svg)sh");
}

TEST_F(Program, FitsAComparisonToAColumn) {
  expect_done(R"sh(
    tandemcap compare gather:3 --rates 0.02,0.05 --packets 640 --width 88mm -o a.svg -o a.tex >/dev/null
    height=$(sed -n 's/.*viewBox="0 0 416 \([0-9]*\)".*/\1/p' a.svg)
    test "$height" -lt 520
    grep -q 'legend columns=2' a.tex)sh");
}

TEST_F(Program, TitlesFiguresWithoutFlags) {
  expect_done(R"sh(
    draw() { tandemcap "$1" star:3 --traffic gather --hub 1 "${@:2}" -o a.svg >/dev/null
             grep -q 'star:3 with gather traffic and hub 1' a.svg; }
    draw rate
    draw region --points 3
    draw sweep --over loss=0..0.1
    draw plan
    draw plan --frontier
    draw compare --scheme tdma --rates 0.01 --packets 640)sh");
}

TEST_F(Program, VerifiesTdmaAndShowsHowOffsetsBreakIt) {
  const nlohmann::json point =
      json_of("verify grid:3x3 --traffic broadcast --scheme tdma")["points"][0];
  EXPECT_EQ(point["confirmed"], true);
  EXPECT_GT(point["packets_checked"], 0);
  const Outcome broken =
      run("verify star:4 --scheme tdma --offsets 0,1/2,0,0 -o trial.svg -o trial.html");
  EXPECT_EQ(broken.status, 1);
  EXPECT_THAT(broken.out, ::testing::HasSubstr("TDMA needs a common clock"));
  expect_refused("verify star:4 --scheme tdma --async", "needs a common clock");
  expect_refused("verify star:4 --scheme tdma --offsets all", "one offset for each node");
}

TEST_F(Program, RefusesWhatCannotBeCompared) {
  expect_refused("compare gather:4 --scheme outer", "outer is a bound");
  expect_refused("compare gather:4 --scheme blind", "blind-aloha");
  expect_refused("compare gather:4 --rates 0", "a load is from");
  expect_refused("compare gather:4 --arrivals poison", "poisson");
  expect_refused("compare gather:4 --packets 100000000", "--packets");
  expect_refused("compare gather:100000", "up to 1000 nodes");
}

}  // namespace
}  // namespace tandemcap::test
