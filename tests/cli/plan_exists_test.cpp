#include "support/program.hpp"

// The planner denies no plan that it could find.
namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

class PlanExists : public Program {};

TEST_F(PlanExists, OnExtendedPrimeSequencesForTwentyUsers) {
  for (const std::string question : {"--rates 0.0029", "--max-period 1035", "--max-delay 2070"}) {
    const json plan = json_of("plan star:21 --frame-error 0 -o plan.json " + question);
    EXPECT_EQ(plan["family"], "extended-prime") << question;
    EXPECT_EQ(plan["period"], 1035);
    EXPECT_DOUBLE_EQ(plan["rates"][0], 4.0 / 1035);
  }
  expect_done("tandemcap verify --plan plan.json");
}

TEST_F(PlanExists, AtTheBestRateThatFitsWhereNoUsualToleranceHasOne) {
  const json plan = json_of("plan clique:12 --frame-error 0 --max-burst 2 -o plan.json");
  const double tolerance = plan["tolerance"];
  EXPECT_GT(tolerance, 0.2);
  EXPECT_LT(tolerance, 0.5);
  expect_done("tandemcap verify --trials 2 --plan plan.json");
  // Bursts of two packets and a guard slot keep two thirds at most.
  EXPECT_EQ(json_of("plan gather:4 --max-duty 1% --slot 2s --async")["tolerance"], 0.34);
  // A window with room for 1.8 packets allows one in 179.2 slots, and not one in 100.
  EXPECT_GT(json_of("plan gather:6 --max-duty 1% --slot 20s")["share"].get<double>(), 0.4);
}

TEST_F(PlanExists, AsIfASilentSourceWereNotThere) {
  write("two.json", R"({"nodes": 4, "sources": [{"from": 2, "to": [4]}, {"from": 2, "to": [1]}]})");
  write("one.json", R"({"nodes": 4, "sources": [{"from": 2, "to": [4]}]})");
  for (const std::string radios : {"", " --loss 50%,1%,1% --tolerance 20%"}) {
    const json with = json_of("plan two.json --direction 1,0 -o plan.json" + radios);
    const json without = json_of("plan one.json" + radios);
    EXPECT_EQ(with["rates"][0], without["rates"][0]) << radios;
    EXPECT_EQ(with["sequences"], without["sequences"]);
    expect_done("tandemcap verify --trials 2 --plan plan.json");
  }
}

TEST_F(PlanExists, ButSequencesThatCannotBeCountedAreNeverConfirmed) {
  expect_done("tandemcap sequences --family crt --users 20 -o users.txt");
  const std::string question = "verify star:21 --sequences users.txt --rates ";
  const json refuted = json_of(question + "0.01", 1)["points"][0];
  EXPECT_GT(refuted["packet_errors"], 0);
  // A longer sequence has packets to spare at the offsets that are tried, and still no proof.
  expect_done("tandemcap sequences --family crt --users 20 --q 90 -o users.txt");
  const json lucky = json_of(question + "0.0001", 3)["points"][0];
  EXPECT_GT(lucky["packets_checked"], 0);
  EXPECT_THAT(lucky["reason"].get<std::string>(), HasSubstr("these trials lost nothing"));
}

}  // namespace
}  // namespace tandemcap::test
