#pragma once

#include <memory>
#include <span>

#include "tandemcap/network/routing.hpp"

/// The two ways of keeping routes. Each source's nodes must be in range.
namespace tandemcap {

/// By prefix sums, since a long line has far more hops than would fit in memory.
std::shared_ptr<const Routing> route_along_line(const Topology& line,
                                                std::span<const Source> sources);

/// By a list for each source. `link_loss` has an entry for each link, or none if all are alike.
/// Throws InputError if a destination cannot be reached, or past `limits::route_hops`.
std::shared_ptr<const Routing> route_over_links(const Topology& topology,
                                                std::span<const Source> sources,
                                                std::span<const double> link_loss);

}  // namespace tandemcap
