#include <fmt/format.h>

#include "support/program.hpp"

// From `plan` to `verify --plan`: the promises are derived in one and measured in the other.
namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

class StoredPlan : public Program {
 protected:
  [[nodiscard]] json checked(const json& plan, int status, const std::string& options = "") const {
    write("plan.json", plan.dump());
    return json_of("verify --plan plan.json " + options, status)["points"][0];
  }

  void expect_close_promises(const std::string& question) const {
    SCOPED_TRACE(question);
    const json plan = json_of("plan " + question);
    const json point = checked(plan, 0);
    for (const char* key : {"code", "period", "span"}) EXPECT_EQ(point[key], plan[key]) << key;
    EXPECT_EQ(point["target"], plan["rates"]);
    EXPECT_GT(point["packets_checked"], 0);
    for (const char* key : {"delay_slots", "buffer_packets"}) {
      ASSERT_EQ(point[key].size(), plan[key].size());
      for (std::size_t i = 0; i < plan[key].size(); ++i) {
        const double measured = point[key][i];
        EXPECT_GE(plan[key][i], measured) << key << ' ' << i + 1;
        EXPECT_LE(plan[key][i], 2 * measured) << key << ' ' << i + 1;
      }
    }
  }

  void expect_refuted(const json& plan, const std::string& words,
                      const std::string& options = "") const {
    const json point = checked(plan, 1, options);
    EXPECT_THAT(point.value("reason", ""), HasSubstr(words));
    EXPECT_EQ(shell(point.value("replay", "")).status, 1) << words;
  }
};

TEST_F(StoredPlan, KeepsItsPromisesWithinAFactorOfTwo) {
  for (const char* question :
       {"two-way:4", "one-way:2", "two-way:2", "multicast", "gather:20 --max-period 1000",
        "all-to-all:5 --max-delay 1000", "gather:6 --rates 0.001 --max-period 1000",
        "gather:4 --direction 0,1,1", "multicast --async --tolerance 0.1",
        R"("$project/data/bridge-5.json" --scheme capacity)",
        R"("$project/data/bridge-5.json" --scheme capacity --async --tolerance 0.1)"}) {
    expect_close_promises(question);
  }
}

TEST_F(StoredPlan, KeepsItsPromisesOnRealRadios) {
  for (const char* question :
       {"two-way:4 --loss 0.1 --tolerance 0.2", "gather:4 --loss 0.2 --max-period 50",
        "two-way:6 --interference 2 --max-period 2000", "two-way:10 --max-duty 0.01",
        "gather:5 --max-duty 0.05 --rates 0.001 --max-delay 20000",
        "two-way:4 --loss 0.1 --interference 2 --max-duty 0.1 --async --tolerance 0.4",
        R"("$project/data/bridge-5.json" --scheme capacity --interference 2 --tolerance 0.1)",
        R"("$project/data/bridge-5.json" --scheme capacity --max-duty 0.3 --max-period 500)"}) {
    expect_close_promises(question);
  }
}

TEST_F(StoredPlan, PromisesMoreNearlyOnALongPath) {
  const json plan = json_of("plan two-way:20");
  const json point = checked(plan, 0);
  for (const int j : {0, 1})
    EXPECT_LE(plan["delay_slots"][j], 1.1 * point["delay_slots"][j].get<double>());
}

TEST_F(StoredPlan, IsRefutedByAPromiseJustBelowTheMeasure) {
  const json plan = json_of("plan gather:5 --max-period 100");
  const json measured = checked(plan, 0);
  for (const auto& [key, words] :
       {std::pair{"delay_slots", "the source at node 2"}, {"buffer_packets", "node 2"}}) {
    json edited = plan;
    edited[key][1] = measured[key][1];
    EXPECT_THAT(checked(edited, 3).value("reason", ""), HasSubstr("is proved for all offsets"));
    edited[key][1] = measured[key][1].get<int>() - 1;
    expect_refuted(edited, words);
  }
}

TEST_F(StoredPlan, IsRefutedAfterAnEditThatCannotWork) {
  const json plan = json_of("plan two-way:4 --rates 4/27 --slot 10ms --payload 32");
  const auto with = [&](const char* pointer, const json& value) {
    json edited = plan;
    edited[json::json_pointer(pointer)] = value;
    return edited;
  };
  expect_refuted(with("/rates/0", 5.0 / 27), "");
  expect_refuted(with("/bits_per_second/1", 4000), "");
  expect_refuted(with("/delay_seconds/0", 0.5), "the source at node 1");
  expect_refuted(with("/sequences/1", plan["sequences"][0]), "link");
  expect_refuted(with("/network/max_duty", 0.3), "");
  expect_refuted(with("/async", true), "");
  expect_refuted(plan, "", "--loss 0.1");
  expect_refuted(plan, "", "--interference 2");

  const std::string digits = plan["sequences"][2];
  const std::string turned = digits.substr(5) + digits.substr(0, 5);
  EXPECT_EQ(checked(with("/sequences/2", turned), 0)["confirmed"], true);

  write("plan.json", with("/period", 28).dump());
  expect_refused("verify --plan plan.json", R"(it has 27 slots, but "period" is 28)");
}

TEST_F(StoredPlan, RepeatsItsWarningsInTheResult) {
  json plan = json_of("plan two-way:4");
  plan["colour"] = 1;
  write("plan.json", plan.dump());
  EXPECT_THAT(json_of("verify --plan plan.json")["warnings"].dump(), HasSubstr("colour"));
}

TEST_F(StoredPlan, WithoutGuardSlotsIsRefutedForWantOfASlotClock) {
  for (const std::string radios : {"", "--loss 10% --tolerance 0.2"})
    expect_refuted(json_of("plan two-way:4 " + radios), "it needs a slot clock", "--async");
}

TEST_F(StoredPlan, GivesTheChanceOfLosingACodewordAndAFrame) {
  const json point = checked(json_of("plan one-way:2 --loss 10% --async --tolerance 0.3"), 0);
  const double codeword = point["codeword_error"];
  EXPECT_GT(codeword, 1e-8);
  EXPECT_LE(codeword, 1e-6);
  EXPECT_NEAR(point["whole_frame_error"], codeword * (point["stretch"].get<int>() - 1), 1e-9);
}

}  // namespace
}  // namespace tandemcap::test
