#pragma once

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

}  // namespace tandemcap
