#pragma once

#include "plan/model/demand.hpp"
#include "plan/search/groupings.hpp"
#include "plan/search/search.hpp"

namespace tandemcap {

/// Gives the band a plan of the nested code on a published family, with a user for each colour. A
/// link is sure of its sender's packets less the family's meetings with each rival, so a prime of
/// about twice the rivals carries most. Stops when `steps` reaches the options' limit.
void search_published(Demand& demand, const Grouping& colours, const SearchOptions& options,
                      Band& band, std::int64_t& steps);

}  // namespace tandemcap
