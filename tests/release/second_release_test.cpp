// 0.2.0 holds files that release 0.2.0 wrote. They are never regenerated.

#include "release/stored.hpp"

namespace tandemcap::test {
namespace {

class SecondRelease : public stored::Files {
 protected:
  SecondRelease() : Files("0.2.0") {}
};

/// A search may find another plan than it did, but its answer has the same fields.
void expect_same_shape(const nlohmann::json& old, const nlohmann::json& now) {
  ASSERT_STREQ(now.type_name(), old.type_name());
  if (old.is_object()) {
    for (const auto& entry : old.items()) {
      SCOPED_TRACE(entry.key());
      ASSERT_TRUE(now.contains(entry.key()));
      expect_same_shape(entry.value(), now[entry.key()]);
    }
  } else if (old.is_array() && !old.empty()) {
    ASSERT_FALSE(now.empty());
    expect_same_shape(old[0], now[0]);
  }
}

TEST_F(SecondRelease, KeepsItsResults) {
  for (const char* prefix : {"rate-", "region-", "sweep-", "sequences-", "verify-"}) {
    for (const stored::Recorded& command : commands_named(prefix)) {
      SCOPED_TRACE(command.name);
      // That survey shows a reach of 2, so the reach that the release assumed must be stated.
      const std::string reach = command.name == "rate-survey" ? " --interference 1" : "";
      stored::expect_kept(command, "", result_of(command), json_of(command.arguments + reach));
    }
  }
}

TEST_F(SecondRelease, StillPlansWhatItPlanned) {
  for (const char* prefix : {"plan-", "frontier", "refusal"}) {
    for (const stored::Recorded& command : commands_named(prefix)) {
      SCOPED_TRACE(command.name);
      const nlohmann::json old = result_of(command);
      const nlohmann::json now = json_of(command.arguments, command.status);
      expect_same_shape(old, now);
      EXPECT_EQ(now["version"], 3);
      EXPECT_EQ(now["network"], old["network"]);
      const bool fastest_within_limit = command.arguments.find("--max-") != std::string::npos;
      if (fastest_within_limit && old.contains("share")) {
        EXPECT_GE(now["share"].get<double>(), old["share"].get<double>() - 1e-7);
      }
    }
  }
}

TEST_F(SecondRelease, ConfirmsItsPlansAsTheyStand) {
  for (const stored::Recorded& command : commands_named("plan-")) {
    SCOPED_TRACE(command.name);
    const nlohmann::json plan = result_of(command);
    const Outcome outcome = run("verify --trials 2 --json --plan " + command.name + ".json");
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_EQ(outcome.err, "");
    const nlohmann::json verified = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(verified["network"], plan["network"]);
    const nlohmann::json& point = verified["points"][0];
    EXPECT_EQ(point["target"], plan["rates"]);
    for (const char* field : {"period", "stretch", "code", "duty_factors"}) {
      EXPECT_EQ(point[field], plan[field]) << field;
    }
  }
}

TEST_F(SecondRelease, OpensItsOtherFiles) {
  for (const char* prefix : {"rate-", "region-", "verify-", "frontier", "plan-reach"}) {
    for (const stored::Recorded& command : commands_named(prefix)) {
      const Outcome outcome = run("rate " + command.name + ".json --scheme outer --json");
      EXPECT_EQ(outcome.err, "") << command.name;
      EXPECT_EQ(nlohmann::json::parse(outcome.out)["network"], result_of(command)["network"]);
    }
  }
  EXPECT_EQ(json_of("verify --region region-radios.json --tolerance 0.3 --trials 1")["verdict"],
            "confirmed");
  EXPECT_EQ(json_of("sequences --check sequences-reach.json")["shift_invariant"], true);
  EXPECT_EQ(json_of("sequences --check plan-nested.json")["shift_invariant"], true);
}

}  // namespace
}  // namespace tandemcap::test
