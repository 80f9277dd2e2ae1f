#include "support/program.hpp"

// Whatever a stored plan states, a false figure keeps it from being confirmed.
namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

struct Falsehood {
  /// A JSON pointer.
  std::string place;
  json value;
  std::string words;
  int status = 1;
};

class StoredClaims : public Program {
 protected:
  void expect_caught(const std::string& question, const std::vector<Falsehood>& falsehoods) const {
    const json plan = json_of("plan -o plan.json " + question);
    expect_done("tandemcap verify --plan plan.json");
    for (const Falsehood& falsehood : falsehoods) {
      SCOPED_TRACE(falsehood.place);
      json edited = plan;
      edited.at(json::json_pointer(falsehood.place)) = falsehood.value;
      write("edited.json", edited.dump());
      const json point = json_of("verify --plan edited.json", falsehood.status)["points"][0];
      EXPECT_THAT(point.value("reason", ""), HasSubstr(falsehood.words));
    }
  }
};

TEST_F(StoredClaims, OfABlockPlan) {
  expect_caught("two-way:4 --slot 10ms --payload 32 --headers",
                {{"/worst_window/2", 0.33, "the plan states 33%"},
                 {"/longest_burst_slots/2", 8, "9 slots in a row, and the plan states bursts of 8"},
                 {"/window_slots", 10, "of a window of 10 slots"},
                 {"/window_seconds", 0.1, "of a window of 10 slots"},
                 {"/frame_slots", 26, "the plan takes 27"},
                 {"/header_bytes", 0, "the plan takes 1"},
                 {"/start_up_slots", 80, "the plan takes 81"},
                 {"/start_up_seconds", 0.8, "the plan takes 0.81"},
                 {"/listening/1", 0.2, "the plan may take 0.296", 3}});
}

TEST_F(StoredClaims, OfAPlanOnRandomSequences) {
  expect_caught("star:13 --loss 10% --tolerance 50% --frame-error 1e-3 --slot 1s",
                {{"/worst_window/0", 0.01, "the plan states 1%"},
                 {"/longest_burst_slots/0", 1, "the plan states bursts of 1"},
                 {"/longest_burst_slots/0", 20, "in later ones", 3},
                 {"/headers", false, "packets need them"},
                 {"/codeword_error", 1e-9, "above the 1e-09 allowed", 3},
                 {"/whole_frame_error", 1e-9, "above the 1e-09 allowed", 3}});
}

TEST_F(StoredClaims, OfAStreamPlan) {
  expect_caught(
      "one-way:3 --loss 20% --code stream --rates 0.02 --delivery 90% --slot 1s --payload 32",
      {{"/delay_percentiles/0/median", 2, "a median delay of 2 slots"},
       {"/delay_percentiles/0/p99", 6, "a 99th percentile of 6 slots"},
       {"/delay_percentiles/0/max", 6, "a longest delay of 6 slots"},
       {"/worst_window/0", 0.01, "the plan states 1%"},
       {"/longest_burst_slots/1", 1, "the plan states bursts of 1"},
       {"/buffer_bytes/1", 10, "it says 10"},
       {"/header_bytes", 4, "the plan takes 12"},
       {"/bits_per_second/0", 5, "the rate gives 3.2"},
       {"/tested/airtime/0", 0.02, "an airtime of 2%"}});
}

TEST_F(StoredClaims, AreNotRefutedByTheChanceInFewTrials) {
  write("plan.json",
        json_of(R"(plan "$project/data/office-8.csv" --code stream --rates 0.002 --delivery 99%)")
            .dump());
  for (int seed = 1; seed <= 12; ++seed) {
    const Outcome outcome =
        run("verify --plan plan.json --trials 4 --seed " + std::to_string(seed));
    EXPECT_THAT(outcome.out, ::testing::Not(HasSubstr("refuted: the plan states"))) << seed;
    EXPECT_THAT(outcome.out, HasSubstr("Verdict: ")) << seed;
  }
}

TEST_F(StoredClaims, AreTestedWhenThePlanIsGivenAsTheNetwork) {
  json plan = json_of("plan two-way:4 --async --tolerance 0.2");
  write("plan.json", plan.dump());
  EXPECT_EQ(json_of("verify plan.json"), json_of("verify --plan plan.json"));

  plan["delay_slots"][0] = 1;
  write("false.json", plan.dump());
  EXPECT_EQ(run("verify false.json").status, 1);
  EXPECT_EQ(run("verify - <false.json").status, 1);
  EXPECT_EQ(run("verify false.json --scheme nested").status, 0);
  write("rates.json", json_of("rate two-way:4").dump());
  EXPECT_EQ(run("verify - <rates.json").status, 0);
}

TEST_F(StoredClaims, OfARegionsDutyFactors) {
  json region = json_of("region two-way:4 --points 3 --scheme nested,slotted-aloha");
  region["curves"][0]["points"][1]["duty_factors"] = {0.5, 0.5, 0.5, 0.5};
  write("region.json", region.dump());
  const std::string verify = "verify --region region.json --scheme nested --trials 1";
  const json point = json_of(verify, 1)["points"][1];
  EXPECT_THAT(point["reason"].get<std::string>(), HasSubstr("carry only 84.3"));
  EXPECT_EQ(shell(point["replay"]).status, 1);
  expect_refused("verify --region region.json --async", "--scheme nested");
}

// Its sources lose 13% of their packets at scattered phases, and over 17% in step.
TEST_F(StoredClaims, EachKindOfTrialMustPassAlone) {
  const std::string stored = R"("$project/tests/release/0.3.0/unsafe-stream.json")";
  const json point = json_of("verify --plan " + stored, 1)["points"][0];
  EXPECT_THAT(point["reason"].get<std::string>(), HasSubstr("with the sources in step"));
  EXPECT_NEAR(point["delivery"][1].get<double>(), 0.825, 0.01);
  expect_done("tandemcap plan " + stored +
              " --code stream --rates 1/3207 --delivery 0.84 --payload 16 -o plan.json\n"
              "tandemcap verify --plan plan.json");
}

}  // namespace
}  // namespace tandemcap::test
