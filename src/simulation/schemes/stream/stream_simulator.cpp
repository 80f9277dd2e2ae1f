#include <fmt/format.h>

#include <algorithm>

#include "simulation/measure/bench.hpp"
#include "simulation/schemes/simulator.hpp"
#include "simulation/schemes/stream/stream_planner.hpp"
#include "simulation/schemes/stream/stream_run_size.hpp"
#include "simulation/schemes/stream/stream_trial.hpp"

namespace tandemcap {
namespace {

/// The stream code has no rows, so `verify` tests a plan of it and not a claim.
class StreamSimulator final : public Simulator {
 public:
  // Delay barely depends on the window, so the planner is spared its search for the least.
  [[nodiscard]] LoadPoint load(const Bench& bench, Scheme /*scheme*/,
                               const Point& /*boundary*/) const override {
    constexpr int window = 32;
    const StreamSetting setting{.network = bench.network(),
                                .conditions = bench.options().conditions};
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
    const auto run = [&](Workload workload) {
      const double restarts = restarts_in(workload.slots, setting.conditions, plan);
      workload.restarts = static_cast<std::int64_t>(restarts + Random(workload.random).uniform());
      return log_stream_trial(setting, plan, workload);
    };
    return bench.measure({.tuning = tuning, .run = run, .runs_factor = 0.5});
  }

  [[nodiscard]] bool runs_under(const Conditions& /*conditions*/) const override { return true; }
};

}  // namespace

const Simulator& stream_simulator() {
  static const StreamSimulator simulator;
  return simulator;
}

}  // namespace tandemcap
