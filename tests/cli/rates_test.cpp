// The capacity and real radios, as rate, region and sweep report them.

#include <cmath>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class Rates : public Program {
 protected:
  Rates() { expect_done(R"(cp "$project/data/bridge-5.json" bridge.json)"); }

  /// With its lines joined, since a sentence may be wrapped anywhere.
  [[nodiscard]] std::string text_of(const std::string& arguments, int status = 0) const {
    Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.status, status) << arguments << '\n' << outcome.err;
    std::ranges::replace(outcome.out, '\n', ' ');
    return outcome.out;
  }
};

double bridge_capacity() { return std::sqrt(2.0) - 1; }

TEST_F(Rates, LeadWithTheCapacityItsCodeAndItsBottleneck) {
  EXPECT_THAT(text_of("rate bridge.json"),
              StartsWith("The capacity is 0.414214 packets per slot for each source, reached by "
                         "the steered code. The bottleneck is node 3,"));
  EXPECT_THAT(text_of("rate two-way:4"), ContainsRegex("^The capacity is 0.148148 [^.]*nested"));
  EXPECT_THAT(text_of("region bridge.json"), HasSubstr("capacity at equal rates is 0.414214"));
  EXPECT_THAT(text_of("sweep two-way --nodes 4..4"), ContainsRegex("nodes +capacity +outer"));
}

TEST_F(Rates, GiveTheCapacityBesideTheFiveDefaultEntries) {
  const json rate = json_of("rate bridge.json -o rate.csv");
  EXPECT_EQ(rate["results"].size(), 5);
  EXPECT_EQ(rate["capacity_known"], false);
  EXPECT_NEAR(rate["capacity"]["rate"], bridge_capacity(), 1e-9);
  EXPECT_EQ(rate["capacity"]["certified"], true);
  EXPECT_EQ(rate["capacity"]["bottlenecks"][0]["node"], 3);

  const json region = json_of("region bridge.json --points 3 -o region.csv");
  EXPECT_EQ(region["curves"].size(), 5);
  EXPECT_NEAR(region["capacity"]["points"][1]["rates"][0], bridge_capacity(), 1e-9);

  const json sweep = json_of("sweep two-way --nodes 4..4 -o sweep.csv");
  EXPECT_EQ(sweep["curves"].size(), 5);
  EXPECT_NEAR(sweep["capacity"]["points"][0]["rate"], 4.0 / 27, 1e-9);
  EXPECT_THAT(read("rate.csv") + read("region.csv") + read("sweep.csv"),
              Not(HasSubstr("capacity")));
}

TEST_F(Rates, TakeTheCapacityAsAScheme) {
  const json rate = json_of("rate bridge.json --scheme nested,capacity -o a.csv");
  EXPECT_EQ(rate["results"][1]["scheme"], "capacity");
  EXPECT_THAT(read("a.csv"), HasSubstr("\ncapacity,2,wind,0.41421356"));
  EXPECT_EQ(json_of("region bridge.json --scheme capacity --points 3 -o a.csv")["curves"].size(),
            1);
  EXPECT_THAT(read("a.csv"), HasSubstr("\ncapacity,2,0.41421356"));
  EXPECT_EQ(json_of("sweep two-way --nodes 4..4 --scheme capacity -o a.csv")["curves"].size(), 1);
  EXPECT_THAT(read("a.csv"), HasSubstr("\ntwo-way,capacity,4,0.14814814"));
}

TEST_F(Rates, GiveALossyCapacityAsARangeThatFailsOnlyARunThatAsksForIt) {
  // Below both the lossy outer bound, 0.45, and the lossless capacity, 0.414.
  EXPECT_THAT(text_of("rate bridge.json --loss 10%"),
              StartsWith("The capacity lies between 0.300000 and 0.400827"));
  EXPECT_THAT(text_of("region bridge.json --loss 10% --points 3"),
              HasSubstr("0.300000 to 0.400827"));
  EXPECT_EQ(json_of("rate bridge.json --loss 10%")["capacity"]["certified"], false);
  for (const std::string command : {"rate", "region"}) {
    const Outcome outcome = run(command + " bridge.json --loss 10% --scheme capacity");
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.err, HasSubstr("with loss"));
  }
}

TEST_F(Rates, AreTheSameInEveryCommandWithRealRadios) {
  const std::string radios = " --loss 0.1 --interference 2 --max-duty 0.15";
  const json rate = json_of("rate two-way:6" + radios);
  const json region = json_of("region two-way:6 --points 2" + radios);
  const json sweep = json_of("sweep two-way --nodes 6..6" + radios);
  const json ideal = json_of("rate two-way:6");
  for (std::size_t s = 0; s < 5; ++s) {
    const double value = rate["results"][s]["rate"];
    EXPECT_LT(value, 0.6 * ideal["results"][s]["rate"].get<double>());
    EXPECT_NEAR(region["curves"][s]["symmetric"]["rate"], value, 1e-9);
    EXPECT_NEAR(sweep["curves"][s]["points"][0]["rate"], value, 1e-9);
  }
  for (const json& result : {rate, region, sweep}) {
    EXPECT_EQ(result["network"]["loss"], 0.1);
    EXPECT_EQ(result["network"]["interference"], 2);
    EXPECT_EQ(result["network"]["max_duty"], 0.15);
  }
  EXPECT_EQ(json_of("rate two-way:6 --loss 0 --interference 1 --max-duty 1"), ideal);
}

TEST_F(Rates, SayWhatEachImpairmentCostsAndNameTheCap) {
  const std::string command = "rate two-way:10 --loss 10% --interference 2 --max-duty 1%";
  const json costs = json_of(command)["radio_costs"];
  const auto cost = [](double rate) { return 1 - rate / (4.0 / 27); };
  EXPECT_NEAR(costs["loss"]["cost"], 0.1, 1e-8);
  EXPECT_NEAR(costs["interference"]["cost"],
              cost(json_of("rate two-way:10 --interference 2")["capacity"]["rate"]), 1e-8);
  EXPECT_NEAR(costs["max_duty"]["cost"], cost(0.01 * std::pow(0.99, 2)), 1e-8);
  EXPECT_NEAR(costs["together"]["cost"], cost(0.9 * 0.01 * std::pow(0.99, 4)), 1e-5);
  EXPECT_THAT(text_of(command + " --details"), ContainsRegex("loss 10% +0.133333 +10.0%"));
  EXPECT_THAT(text_of(command), HasSubstr("The bottleneck is the cap of 1% on the duty factor"));
  EXPECT_THAT(text_of("rate two-way:10 --max-duty 0.9"), Not(HasSubstr("the cap of")));
}

TEST_F(Rates, RefuseBadRadiosWithTheFix) {
  for (const std::string command : {"rate two-way:4", "region two-way:4", "sweep two-way"}) {
    expect_refused(command + " --loss 10", R"(write "10%" or 0.1)");
    expect_refused(command + " --interference 9", "from 1 to 8");
    expect_refused(command + " --max-duty 5", R"(write "5%" or 0.05)");
  }
  expect_refused("rate two-way:4 --loss 0.1,0.2", "4 nodes have 3 links; give 3");
  expect_refused("sweep two-way --loss 0.1,0.2", "give one loss for all links");
}

TEST_F(Rates, NeverCallAnUnprovedTotalTheCapacity) {
  const std::string command = "rate all-to-all:5 --objective sum";
  const json result = json_of(command);
  ASSERT_EQ(result["capacity"]["optimality"], "best found");
  EXPECT_EQ(result["capacity_known"], false);
  const std::string text = text_of(command);
  EXPECT_THAT(text, StartsWith("The best found is"));
  EXPECT_THAT(text, Not(ContainsRegex("[Tt]he capacity|of capacity")));
}

TEST_F(Rates, PointToPlanWhereANodeSendsFarMoreThanItNeeds) {
  EXPECT_THAT(text_of("rate gather:20 --details"),
              ContainsRegex("Node 1 sends 0.99.*`tandemcap plan`"));
  EXPECT_THAT(text_of("rate two-way:4 --details"), Not(HasSubstr("tandemcap plan")));
}

}  // namespace
}  // namespace tandemcap::test
