// Whole runs of the program, from start to exit.

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <optional>

#include "support/sandbox.hpp"

namespace tandemcap {
namespace {

struct Job {
  std::string name;
  std::string arguments;
  /// Those of a run that writes the input.
  std::optional<std::string> preparation{};
};

void time_job(benchmark::State& state, const Job& job) {
  const test::Sandbox sandbox;
  if (job.preparation) static_cast<void>(sandbox.run(*job.preparation));
  while (state.KeepRunning()) {
    // GNU time, since a child of this process would count this one's memory as its own.
    const test::Outcome outcome =
        sandbox.shell("exec time -f %M tandemcap " + job.arguments + " >/dev/null");
    if (outcome.status != 0) return state.SkipWithError(outcome.err.c_str());
    state.counters["peak_MB"] = std::stod(outcome.err) * 1024 / 1e6;
  }
}

/// Started directly, since a shell would add a quarter to so short a run.
void time_long_line(benchmark::State& state) {
  std::vector<std::string> words{"tandemcap", "rate",  "one-way:10000",
                                 "--scheme",  "outer", "--json"};
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  while (state.KeepRunning()) {
    pid_t child = 0;
    int status = 0;
    if (posix_spawn(&child, TANDEMCAP_PROGRAM, &actions, nullptr, pointers.data(), environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0) {
      state.SkipWithError("the program failed");
    }
  }
  posix_spawn_file_actions_destroy(&actions);
}

BENCHMARK(time_long_line)->Name("solver/program")->Unit(benchmark::kMillisecond)->UseRealTime();

std::vector<Job> jobs() {
  std::vector<Job> list;
  for (const char* family : {"one-way", "two-way", "gather", "all-to-all"}) {
    for (const int nodes : {10'000, 100'000}) {
      const std::string network = fmt::format("{}:{}", family, nodes);
      list.push_back({"rate/" + network, fmt::format("rate {} --json", network)});
    }
  }
  for (const std::string network : {"two-way:4", "multicast"}) {
    const std::string region = fmt::format("region {} -o region.json", network);
    list.push_back({"region/" + network, region});
    list.push_back(
        {"verify/nested_curve/" + network, "verify --region region.json --scheme nested", region});
    list.push_back({"verify/all_curves/" + network, "verify --region region.json", region});
  }
  list.push_back({"verify/all_offsets", "verify two-way:4 --offsets all"});
  list.push_back({"verify/all-to-all:20", "verify all-to-all:20"});
  for (const int trials : {8, 800}) {
    list.push_back({fmt::format("verify/trials/{}", trials),
                    fmt::format("verify all-to-all:6 --trials {}", trials)});
  }
  for (const std::string preamble : {"short", "paper"}) {
    list.push_back({"verify/preamble/" + preamble, "verify all-to-all:6 --preamble " + preamble});
  }
  return list;
}

[[maybe_unused]] const bool registered = [] {
  for (const Job& job : jobs()) {
    benchmark::RegisterBenchmark(job.name.c_str(), time_job, job)
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime();
  }
  return true;
}();

}  // namespace
}  // namespace tandemcap
