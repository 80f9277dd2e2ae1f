#include <fmt/format.h>

#include "simulation/load/bench.hpp"
#include "simulation/verdict/stream_planner.hpp"
#include "simulation/verdict/stream_run_size.hpp"

namespace tandemcap {

// Delay barely depends on the window, so the planner is spared its search for the least.
LoadPoint load_stream(const Bench& bench) {
  constexpr int window = 32;
  const StreamSetting setting{.network = bench.network(), .conditions = bench.options().conditions};
  const std::optional<TestedStreamPlan> tested =
      plan_stream({setting, bench.rates(bench.rate()), window, true});
  if (!tested) {
    return bench.refuse(LoadOutcome::no_plan,
                        fmt::format("no plan with a window of {} delivers {:.4g}%", window,
                                    100 * setting.delivery));
  }
  const StreamPlan& plan = tested->plan;
  Tuning tuning;
  for (const StreamRole& role : plan.roles) tuning.duty_factors.push_back(role.duty_factor());
  tuning.summary = fmt::format("window {}, duty factors up to {:.2g}", window,
                               std::ranges::max(tuning.duty_factors));
  const auto run = [&](const Workload& workload) {
    RunLog log;
    const double restarts = restarts_in(workload.slots, setting.conditions, plan);
    const StreamTrial trial{
        .slots = workload.slots,
        .restarts = static_cast<std::int64_t>(restarts + Random(workload.random).uniform()),
        .offers =
            workload.arrivals == Arrivals::poisson ? StreamOffers::poisson : StreamOffers::steady,
        .random = workload.random};
    const StreamCounts counts = run_stream_trial(setting, plan, trial, log.listener());
    log.close(workload, counts.offered, counts.sent, counts.errors);
    return log;
  };
  return bench.measure({.tuning = tuning, .run = run, .runs_factor = 0.5});
}

}  // namespace tandemcap
