#pragma once

#include <optional>
#include <span>
#include <vector>

#include "plan/model/demand.hpp"
#include "tandemcap/plan/choice.hpp"

/// Planning where the schedule is fixed, and only the length of a frame is free.
namespace tandemcap {

/// What one period of a schedule gives at its worst offsets. It refers to the counts.
struct Supply {
  const Schedule& schedule;
  const Census& census;
  Code code = Code::nested;
  /// As in a CountedPlan.
  std::span<const std::optional<CountRange>> either_side{};
};

inline Supply supply_of(const CountedPlan& counted) {
  return {counted.plan.schedule, counted.census, counted.plan.code, counted.either_side};
}

/// Counts what the plan's code needs for these rates. A line must be numbered.
CountedPlan count_schedule(const Network& network, Plan plan, std::span<const double> rates,
                           Effort effort);

/// The same, but past the limit on work it gives bounds, even if they promise nothing. Such a
/// schedule can still be simulated, and so refuted.
CountedPlan count_or_bound(const Network& network, Plan plan, std::span<const double> rates,
                           Effort effort);

/// The largest t such that the supply carries t * rates in endless frames.
double headroom_of(const Network& network, std::span<const double> rates, const Supply& supply);

/// Whether so many periods carry these packets, with at most that chance of failure on each link.
bool carries(const Network& network, std::span<const std::int64_t> packets, const Supply& supply,
             std::int64_t periods, const Reliability& reliability);

/// The plan with the fewest periods to a frame, within the bounds on slots and period.
std::optional<Plan> fit_frames(const Network& network, std::span<const double> rates,
                               const Supply& supply, const Reliability& reliability,
                               const PlanBounds& bounds);

}  // namespace tandemcap
