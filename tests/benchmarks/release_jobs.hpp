#pragma once

#include <array>
#include <string>

namespace tandemcap {

/// A command that is measured with release 0.2.0 and with this build.
struct ReleaseJob {
  const char* name;
  const char* arguments;
  /// For the release's CPU time over ours.
  const char* target = "at least 0.83";

  /// The names of its two benchmarks.
  [[nodiscard]] std::string before() const { return std::string("release/") + name + "/before"; }
  [[nodiscard]] std::string now() const { return std::string("release/") + name + "/now"; }
};

inline constexpr std::array<ReleaseJob, 13> release_jobs{
    {{"rate/one-way", "rate one-way:100000 --json"},
     {"rate/two-way", "rate two-way:100000 --json"},
     {"rate/gather", "rate gather:100000 --json"},
     {"rate/all-to-all", "rate all-to-all:100000 --json"},
     {"rate/radios", "rate two-way:20000 --loss 10% --interference 3 --max-duty 0.1 --json"},
     {"sweep", "sweep two-way --nodes 2..400"},
     {"verify/gather:30", "verify gather:30"},
     {"verify/two-way:1000", "verify two-way:1000"},
     {"verify/async", "verify gather:6 --async"},
     {"verify/slotted-aloha", "verify gather:30 --scheme slotted-aloha"},
     {"verify/region", "verify --region region.json"},
     {"verify/gather:100", "verify gather:100", "at least 3"},
     {"verify/lossy-async", "verify two-way:10 --async --loss 10%", "at least 3"}}};

}  // namespace tandemcap
