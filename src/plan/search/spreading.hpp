#pragma once

#include "plan/search/search.hpp"

/// Makes sequences that repeat keep a duty rule.
namespace tandemcap {

/// Multiplies every slot by one unit of the period, which parts the bursts. That only renames the
/// slots and the offsets, so every count keeps its extremes. False, with the plan unchanged, if no
/// unit that is tried keeps the rule at this stretch, start-up included.
bool spread(const Network& network, Plan& plan, const DutyRule& rule, int stretch,
            std::int64_t most_steps = limits::planner_steps);

/// `search_plan` and `spread`, for a rule that binds. The fullest window holds more than the mean,
/// so where no unit will do, the search is repeated under a lower cap.
std::optional<Plan> search_spread(const Network& network, std::span<const double> rates,
                                  SearchOptions options);

}  // namespace tandemcap
