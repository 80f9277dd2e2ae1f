#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "tandemcap/io/sequence_report.hpp"
#include "tandemcap/region/rate_report.hpp"
#include "tandemcap/region/sweep.hpp"
#include "tandemcap/simulation/verification.hpp"

/// What the writers take, beside the library's RateReport, Region, Sweep and Trace.
namespace tandemcap::io {

/// A JSON file's "format" is this and the name of the command.
inline constexpr std::string_view format_prefix = "tandemcap/";
inline constexpr int format_version = 3;

struct Verification {
  Network network;
  std::uint64_t seed = 1;
  std::vector<Check> checks;
  /// If present, the checks are of its points, in order.
  std::optional<Region> region{};
  /// By index of check: the command that runs it again.
  std::map<std::size_t, std::string> replays{};
  /// What was said about the inputs and the options, and bears on the verdict.
  std::vector<std::string> warnings{};
};

}  // namespace tandemcap::io
