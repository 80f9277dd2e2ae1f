// Commands that answer the same question give the same figure, and claim no more than is known.

#include <fmt/format.h>

#include "support/program.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;

class Agreement : public Program {
 protected:
  Agreement() { expect_done(R"(cp "$project/data/office-8.csv" .)"); }

  [[nodiscard]] double first_rate(const std::string& arguments) const {
    return json_of("rate " + arguments)["results"][0]["rate"];
  }
};

TEST_F(Agreement, ASilentSourceCostsNothing) {
  const json best = json_of(
      "rate office-8.csv --hub gateway --traffic two-way --direction 1,0,0,0,0,0,0,0,0,0,0,0,0,0")
      ["capacity"];
  EXPECT_NEAR(best["rate"].get<double>(), 0.97, 1e-8);
  EXPECT_EQ(best["bottlenecks"],
            json::parse(R"([{"from": "lobby", "to": "gateway", "weight": 1}])"));
}

TEST_F(Agreement, ARegionSearchesRoutesForItsAxesAlone) {
  const std::string network = "grid:3x3 --routes best --scheme nested";
  const json region = json_of("region " + network + " --axes 1,2 --points 2");
  EXPECT_EQ(region["curves"][0]["symmetric"]["rate"],
            first_rate(network + " --direction 1,1,0,0,0,0,0,0"));
}

TEST_F(Agreement, BestRoutesServeTheRatesThatAreAskedFor) {
  const std::string weights = "0.004,0.004,0,0,0,0,0,0.04";
  const json routed = json_of("rate grid:3x3 --routes best --scheme nested --direction " + weights);
  ASSERT_NE(routed["network"], json_of("rate grid:3x3 --routes best --scheme nested")["network"]);
  for (const std::string command : {"plan", "verify"}) {
    EXPECT_EQ(
        json_of(fmt::format("{} grid:3x3 --routes best --rates {}", command, weights))["network"],
        routed["network"]);
  }
}

TEST_F(Agreement, BestRoutesServeTheObjective) {
  const std::string command = "rate office-8.csv --scheme nested --objective sum";
  const json best = json_of(command + " --routes best");
  EXPECT_EQ(best["route_search"]["first_rate"], json_of(command)["results"][0]["objective_value"]);
  EXPECT_EQ(best["route_search"]["rate"], best["results"][0]["objective_value"]);
}

TEST_F(Agreement, ASweepHasTheRatesOfRate) {
  for (const std::string routes : {"", " --routes shortest", " --routes best"}) {
    for (const std::string parameter : {"max-duty", "loss"}) {
      const std::string network = "office-8.csv --scheme nested" + routes;
      const json sweep = json_of(fmt::format("sweep {} --over {}=0.01,0.9", network, parameter));
      for (const json& point : sweep["curves"][0]["points"]) {
        EXPECT_NEAR(
            point["rate"].get<double>(),
            first_rate(fmt::format("{} --{} {}", network, parameter, point["value"].dump())), 1e-9)
            << parameter << routes;
      }
    }
  }
}

TEST_F(Agreement, TheRadiosCostWhatTheirOptionsGive) {
  // Its weak links make b the most central, where without them a is.
  write("kite.csv",
        "from,to,loss\na,b,0\nb,a,0\na,c,0.9\nc,a,0.9\na,d,0.9\nd,a,0.9\nb,c,0\nc,b,0\n"
        "c,d,0.8\nd,c,0.8\nb,e,0\ne,b,0\na,e,0.9\ne,a,0.9\n");
  for (const std::string network :
       {"office-8.csv --hub gateway", "office-8.csv --hub gateway --routes best", "kite.csv"}) {
    const std::string nested = network + " --scheme nested";
    const json costs =
        json_of("rate " + nested + " --interference 2 --max-duty 0.1")["radio_costs"];
    EXPECT_EQ(costs["ideal"]["objective_value"], first_rate(nested + " --loss 0")) << network;
    EXPECT_EQ(costs["loss"]["objective_value"], first_rate(nested)) << network;
    EXPECT_EQ(costs["max_duty"]["objective_value"],
              first_rate(nested + " --loss 0 --max-duty 0.1"));
    EXPECT_EQ(costs["interference"]["objective_value"],
              first_rate(nested + " --loss 0 --interference 2"));
  }
  EXPECT_EQ(json_of("rate kite.csv --loss 0")["network"]["sources"][0]["to"][0], "b");
  EXPECT_NEAR(json_of("rate office-8.csv --hub gateway")["radio_costs"]["ideal"]["objective_value"]
                  .get<double>(),
              0.0638021, 1e-7);
}

TEST_F(Agreement, AStoredResultWithoutRoutesKeepsThoseItHad) {
  const json network =
      json::parse(R"({"nodes": ["s", "y", "x", "t"], "sources": [{"from": "s", "to": ["t"]}],
    "links": [["s", "y"], ["s", "x"], ["y", "t"], ["x", "t"]]})");
  write("plain.json", network.dump());
  write("stored.json", json{{"format", "tandemcap/rate"},
                            {"version", 2},
                            {"generator", "tandemcap 0.3.0"},
                            {"network", network}}
                           .dump());
  EXPECT_EQ(json_of("rate plain.json")["network"]["sources"][0]["route"][1], "x");
  EXPECT_EQ(json_of("rate stored.json")["network"]["sources"][0]["route"][1], "y");
}

TEST_F(Agreement, AnUncertifiedScheduleIsOnlyTheBestFound) {
  // So many demands get a greedy schedule, which for this traffic falls short of the bound.
  const Outcome outcome = run("rate grid:37x37 --traffic neighbours --scheme tdma -o page.html");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out, HasSubstr("the best found, uncoded"));
  EXPECT_THAT(outcome.out + read("page.html"), Not(HasSubstr("best schedule")));
}

TEST_F(Agreement, TdmaIsNoShareOfABoundOnCodes) {
  for (const std::string network : {"two-way:4", "ring:5"})
    EXPECT_THAT(run("rate " + network + " --scheme tdma").out, Not(HasSubstr("%")));
}

TEST_F(Agreement, WhereAlohaPassesNestedThatIsNotTheBest) {
  write("fork.json", R"({"nodes": 3, "loss": [0.8, 0],
    "sources": [{"from": 2, "to": [3]}, {"from": 2, "to": [1]}]})");
  for (const std::string command : {"rate", "region"}) {
    const std::string text = run(command + " fork.json --scheme nested,slotted-aloha").out;
    EXPECT_THAT(
        text, HasSubstr("slotted-aloha passes nested, so the nested code is not the best there."));
  }
}

}  // namespace
}  // namespace tandemcap::test
