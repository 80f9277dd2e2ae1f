// 0.3.0 holds files that release 0.3.0 wrote. They are never regenerated.

#include "release/stored.hpp"

namespace tandemcap::test {
namespace {

using ::testing::HasSubstr;

class ThirdRelease : public stored::Files {
 protected:
  ThirdRelease() : Files("0.3.0") {}
};

TEST_F(ThirdRelease, ConfirmsItsPlansAsTheyStand) {
  for (const char* prefix : {"plan-", "stream-"}) {
    for (const stored::Recorded& command : commands_named(prefix)) {
      SCOPED_TRACE(command.name);
      const nlohmann::json plan = result_of(command);
      const Outcome outcome = run("verify --json --plan " + command.name + ".json");
      ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
      EXPECT_EQ(outcome.err, "");
      const nlohmann::json verified = nlohmann::json::parse(outcome.out);
      EXPECT_EQ(verified["network"], plan["network"]);
      EXPECT_EQ(verified["points"][0]["target"], plan["rates"]);
      EXPECT_EQ(verified["points"][0]["duty_factors"], plan["duty_factors"]);
    }
  }
}

TEST_F(ThirdRelease, RefutesItsPlanThatBreaksTheCapWithinAnHour) {
  EXPECT_THAT(run("verify --trials 1 --plan unsafe-plan.json").out,
              HasSubstr("refuted: node 3 sends for up to 95% of a window of 1800 slots"));
  expect_done("tandemcap verify --trials 1 --plan unsafe-plan.json --duty-window period");
}

// Devices in the field ignore the packets of a node with another key.
TEST_F(ThirdRelease, ExportsItsStreamPlansUnderTheSameKeys) {
  expect_done("tandemcap verify --plan stream-field.json -o node.h");
  EXPECT_THAT(read("node.h"), HasSubstr("#define TANDEMCAP_PLAN_KEY 0x4ecd54"));
}

TEST_F(ThirdRelease, OpensEveryFileWithItsNetwork) {
  for (const stored::Recorded& command : commands_named("")) {
    SCOPED_TRACE(command.name);
    const nlohmann::json old = result_of(command);
    if (!old.contains("network")) continue;
    const Outcome outcome = run("rate " + command.name + ".json --scheme outer --json");
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(nlohmann::json::parse(outcome.out)["network"], old["network"]);
  }
  EXPECT_EQ(json_of("verify --region region-mesh.json --tolerance 0.3 --trials 1")["verdict"],
            "confirmed");
  EXPECT_EQ(json_of("sequences --check sequences-family.json", 1)["period"], 15);
}

TEST_F(ThirdRelease, KeepsItsRates) {
  for (const stored::Recorded& command : commands_named("rate-")) {
    SCOPED_TRACE(command.name);
    const nlohmann::json old = result_of(command)["results"];
    const nlohmann::json now = json_of(command.arguments)["results"];
    for (std::size_t i = 0; i < old.size(); ++i)
      EXPECT_NEAR(now[i]["rate"].get<double>(), old[i]["rate"].get<double>(), 1e-8);
  }
}

}  // namespace
}  // namespace tandemcap::test
