#pragma once

#include "plan/model/demand.hpp"
#include "plan/search/duty_floor.hpp"
#include "plan/search/groupings.hpp"
#include "plan/search/period_filter.hpp"
#include "plan/search/search.hpp"

namespace tandemcap {

/// What the searches of one band share.
struct SearchGround {
  Demand& demand;
  PeriodFilter& filter;
  const SearchOptions& options;
  /// As shares of the slots: what every frame of the band needs.
  const Needs& needs;
  /// Settled on those needs, with no node placed.
  const DutyFloor& floor;
};

/// Gives the band the shift-invariant plans on this grouping, by branch and bound. Each group in
/// turn takes a run of the classes that its rivals left, adds a class of any denominator, or both.
/// Stops when `steps` reaches the options' limit.
void search_classes(const SearchGround& ground, const Grouping& grouping, Band& band,
                    std::int64_t& steps);

}  // namespace tandemcap
