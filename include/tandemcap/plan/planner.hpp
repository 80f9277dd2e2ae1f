#pragma once

#include <functional>
#include <optional>
#include <span>

#include "tandemcap/core/limits.hpp"
#include "tandemcap/plan/plan.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap {

struct PlannerOptions {
  Denominators denominators = Denominators::per_class;
  std::int64_t most_period = limits::period;
  std::int64_t most_frame = limits::frame;
  std::int64_t most_steps = limits::planner_steps;
};

/// The plan with the shortest period that carries these rates in full under the `nested` scheme.
/// Empty if there is none within the options. Some rate must be positive.
std::optional<Plan> shortest_plan(const Network& network, std::span<const double> rates,
                                  const PlannerOptions& options = {});

/// Finds a slot-synchronous plan for `gain` times the wanted rates, with at most that period.
using PlanSource = std::function<std::optional<Plan>(double gain, std::int64_t most_period)>;

/// A stretched plan that carries the wanted rates without slot boundaries, in few slots: a larger
/// stretch loses less, so it leaves room for a coarser and shorter plan. `headroom` is the largest
/// gain that could be planned at all.
std::optional<Plan> stretched_plan(const PlanSource& source, double headroom,
                                   std::int64_t most_slots);

}  // namespace tandemcap
