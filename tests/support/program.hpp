#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace tandemcap::test {

/// A fixture for tests of the real program.
class Program : public ::testing::Test, protected Sandbox {
 protected:
  [[nodiscard]] nlohmann::json json_of(const std::string& arguments, int status = 0) const {
    const Outcome outcome = run(arguments + " --json");
    EXPECT_EQ(outcome.status, status) << arguments << '\n' << outcome.err;
    return nlohmann::json::parse(outcome.out);
  }

  void expect_done(const std::string& script) const {
    const Outcome outcome = shell("set -eo pipefail\n" + script);
    EXPECT_EQ(outcome.status, 0) << script << '\n' << outcome.out << outcome.err;
  }

  /// Exit status 2, one line of error with these words, and nothing else.
  void expect_refused(const std::string& arguments, const std::string& words) const {
    SCOPED_TRACE(arguments);
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
    EXPECT_THAT(outcome.err, ::testing::StartsWith("tandemcap: error: "));
    EXPECT_THAT(outcome.err, ::testing::HasSubstr(words));
  }
};

}  // namespace tandemcap::test
