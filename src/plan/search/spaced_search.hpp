#pragma once

#include "plan/model/demand.hpp"
#include "plan/search/groupings.hpp"
#include "plan/search/search.hpp"

namespace tandemcap {

/// Gives the band a plan on evenly spaced sequences, with a step for each colour. A link is
/// sure of its sender's packets less the most that each contender can meet, which is close to the
/// mean only at low duty factors. Stops when `steps` reaches the options' limit.
void search_spaced(Demand& demand, const Grouping& colours, const SearchOptions& options,
                   Band& band, std::int64_t& steps);

}  // namespace tandemcap
