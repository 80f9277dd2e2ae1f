#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "support/reference.hpp"
#include "tandemcap/plan/planner.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {
namespace {

void time_planner(benchmark::State& state) {
  const test::PeriodCase entry = test::period_cases().at(state.range(0));
  std::vector<double> rates = solve(entry.network, Scheme::nested, entry.direction).rates();
  for (double& rate : rates) rate *= 1 - entry.tolerance;
  while (state.KeepRunning()) {
    const std::optional<Plan> plan = shortest_plan(entry.network, rates);
    if (!plan || plan->schedule.period != entry.shortest_period)
      state.SkipWithError("wrong period");
  }
  state.SetLabel(fmt::format("period {}", entry.shortest_period));
}

BENCHMARK(time_planner)
    ->Name("planner")
    ->Unit(benchmark::kMillisecond)
    ->Iterations(1)
    ->DenseRange(0, static_cast<int>(test::period_cases().size()) - 1);

}  // namespace
}  // namespace tandemcap
