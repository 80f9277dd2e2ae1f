#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/plan_writers.hpp"
#include "support/property.hpp"
#include "support/refusal.hpp"
#include "support/sandbox.hpp"

namespace tandemcap::test {
namespace {

using nlohmann::json;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// Files of version 1 must open for ever, so this one is never written anew.
json stored() { return json::parse(contents_of(project_path("tests/samples/stored-plan.json"))); }

json edited(const std::string& patch) {
  json document = stored();
  document.merge_patch(json::parse(patch));
  return document;
}

class PlanReader : public ::testing::Test {
 protected:
  io::PlanReport read(const json& document) {
    warnings_ = {};
    return io::read_plan({document.dump(), "plan.json"}, warnings_);
  }
  [[nodiscard]] std::vector<std::string> warnings() const { return warnings_.lines(); }

 private:
  io::Warnings warnings_;
};

TEST_F(PlanReader, TakesAnOddByteInAStoredBitRateForAWrongFigure) {
  json document = edited(R"({"slot_seconds": 1, "payload_bytes": 33, "delay_seconds": null,
                            "start_up_seconds": null, "buffer_bytes": null})");
  const std::vector<double> rates = document["rates"];
  document["bits_per_second"] = {rates[0] * 8 * 33, rates[1] * 8 * 33};
  EXPECT_EQ(read(document).rates, rates);
  EXPECT_THAT(warnings(), Contains(HasSubstr("odd byte")));
}

TEST_F(PlanReader, OpensAPlanOfVersion1Whole) {
  const io::PlanReport report = read(stored());
  EXPECT_THAT(warnings(), IsEmpty());
  EXPECT_EQ(report.setting.network.node_count(), 4);
  EXPECT_EQ(report.setting.units.slot_seconds, 0.01);
  EXPECT_EQ(report.setting.units.payload_bytes, 32);
  EXPECT_EQ(report.plan.code, Code::nested);
  EXPECT_EQ(report.plan.slots(), 27);
  EXPECT_EQ(report.plan.schedule.of(1).text(27), "111000000111000000111000000");
  EXPECT_THAT(report.plan.packets, ElementsAre(4, 4));
  EXPECT_THAT(report.rates, ElementsAre(4.0 / 27, 4.0 / 27));
  EXPECT_THAT(report.promises.delay_slots, ElementsAre(189, 189));
  EXPECT_EQ(json(report.promises.buffer_packets), stored()["buffer_packets"]);
}

TEST_F(PlanReader, NeedsOnlyTheFixedFields) {
  const json whole = stored();
  json bare;
  for (const char* key : {"format", "version", "network", "scheme", "period", "duty_factors",
                          "sequences", "rates", "delay_slots", "buffer_packets"})
    bare[key] = whole[key];
  EXPECT_THAT(read(bare).plan.packets, ElementsAre(4, 4));
  EXPECT_THAT(warnings(), IsEmpty());
}

TEST_F(PlanReader, ReadsBackWhatWasWritten) {
  int plans = 0;
  for_all(40, [&] {
    const Network ideal = draw_network(6, 3);
    const Network network = ideal.with_radios(draw_radios(ideal.node_count(), 2));
    const bool asynchronous = draw_int(0, 1) == 1;
    PlanRequest request{.rates = solve(network, Scheme::nested, draw_direction(network)).rates(),
                        .tolerance = 0.6};
    if (asynchronous) request.asynchrony = Asynchrony{};
    std::optional<Plan> plan =
        find_plan(network, request, {.most_slots = 100'000, .most_steps = 1'000'000});
    if (!plan) return;
    ++plans;
    const io::Units units{0.001 * draw_int(1, 999), draw_int(16, 255)};
    const io::PlanReport written = io::report_plan(
        {.network = network, .asynchronous = asynchronous, .units = units}, std::move(*plan));
    const io::PlanReport again = read(json::parse(io::to_json(written)));
    EXPECT_THAT(warnings(), IsEmpty());
    EXPECT_THAT(again.overclaims, IsEmpty());
    EXPECT_EQ(again.plan.packets, written.plan.packets);
    EXPECT_EQ(again.rates, written.rates);
    EXPECT_TRUE(io::to_json(again) == io::to_json(written));
  });
  EXPECT_GE(plans, 20);
}

TEST_F(PlanReader, RefusesAPlanThatContradictsItself) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"period": 28})", R"(it has 27 slots, but "period" is 28)"},
      {R"({"duty_factors": ["1/3", "2/3", "1/3", "1/3"]})", "sequence 2 sends in 9 of its 27"},
      {R"({"duty_factors": ["1/3", "1/3", "1/3"]})", "3 values for 4 nodes"},
      {R"({"network": {"nodes": 5}})", "4 values for 5 nodes"},
      {R"({"rates": [0.1]})", "2 sources"},
      {R"({"rates": [0.1, -0.1]})", R"("rates")"},
      {R"({"delay_slots": [189, -1]})", "source 2 has -1"},
      {R"({"buffer_packets": [1, 2]})", "2 values for 4 nodes"},
      {R"({"stretch": 3})", "without a slot clock"},
      {R"({"code": "steered"})", "the nested scheme has the nested code"},
      {R"({"scheme": "outer"})", "give nested or capacity"},
      {R"({"async": "no"})", "true or false"},
      {R"({"sequences": null})", "sequences"},
      {R"({"sequences": ["102", "1", "1", "1"]})", "slot 3 is '2'"},
      {R"({"headers": true, "payload_bytes": 1})", "the header alone takes"},
      {R"({"version": 4})", "version"},
      {R"({"format": "tandemcap/verify"})", "not a plan"},
      {R"({"sequences": null, "frontier": [1]})", "this is a frontier"}};
  for (const auto& [patch, words] : cases) {
    const json document = edited(patch);
    EXPECT_THAT(refusal([&] { read(document); }), HasSubstr(words)) << patch;
  }
}

TEST_F(PlanReader, LoadsAPlanThatCannotWorkAsItStands) {
  EXPECT_THAT(read(edited(R"({"rates": ["5/27", "4/27"]})")).plan.packets, ElementsAre(5, 4));
  EXPECT_THAT(read(edited(R"({"rates": [0.15, 1e9]})")).plan.packets, ElementsAre(5, 54));
  EXPECT_THAT(read(edited(R"({"delay_slots": [1, 189]})")).promises.delay_slots,
              ElementsAre(1, 189));
  EXPECT_THAT(read(edited(R"({"buffer_packets": [0, 1, 2, 3]})")).promises.buffer_packets,
              ElementsAre(0, 1, 2, 3));
  json colliding = stored();
  colliding["sequences"][1] = colliding["sequences"][0];
  const Schedule schedule = read(colliding).plan.schedule;
  EXPECT_EQ(schedule.of(1), schedule.of(0));
  EXPECT_FALSE(schedule.denominators) << "they would vouch for shift invariance";
}

TEST_F(PlanReader, TestsTheStrongerOfTwoStatements) {
  EXPECT_THAT(read(edited(R"({"delay_seconds": [1, 9]})")).promises.delay_slots,
              ElementsAre(100, 189));
  EXPECT_THAT(warnings(), ElementsAre(HasSubstr("source 1 claims more here")));
  EXPECT_THAT(read(edited(R"({"bits_per_second": [1, 25600]})")).plan.packets, ElementsAre(4, 27));
  EXPECT_EQ(read(edited(R"({"buffer_bytes": [64, 1e6, 1e6, 1e6]})")).promises.buffer_packets[0], 2);
}

TEST_F(PlanReader, KeepsAFigureThatThePlanDoesNotBearOut) {
  for (const char* patch : {R"({"start_up_slots": 1})", R"({"start_up_seconds": 0.01})",
                            R"({"listening": [1, 1, 0, 1]})", R"({"headers": true})"}) {
    EXPECT_THAT(read(edited(patch)).overclaims,
                Contains(::testing::Field(&Overclaim::text, HasSubstr("but the plan"))))
        << patch;
  }
}

}  // namespace
}  // namespace tandemcap::test
