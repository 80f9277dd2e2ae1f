#include "tandemcap/plan/planner.hpp"

#include "plan/model/numbering.hpp"
#include "plan/search/search.hpp"

namespace tandemcap {

std::optional<Plan> shortest_plan(const Network& network, std::span<const double> rates,
                                  const PlannerOptions& options) {
  if (is_shuffled_line(network)) {
    std::optional<Plan> plan = shortest_plan(network.as_numbered_line(), rates, options);
    if (plan) plan->schedule = renumbered(plan->schedule, network.topology().line_order());
    return plan;
  }
  return search_plan(
      network, rates,
      {.denominators = options.denominators,
       .bounds = {.most_period = options.most_period, .most_steps = options.most_steps},
       .most_frame = options.most_frame});
}

}  // namespace tandemcap
