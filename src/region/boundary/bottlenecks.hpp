#pragma once

#include <vector>

#include "region/solve/solution.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {

/// Fills the point's lists of bottlenecks, and their count, from a weight for each link and for
/// each node as a whole. The weights sum to 1.
void list_bottlenecks(const Topology& topology, std::span<const double> by_link,
                      std::span<const double> by_node, Point& point);

/// The same from a solution's central weights, which also tell the point's `capped_nodes`.
void name_bottlenecks(const Topology& topology, const Inequalities& inequalities,
                      const Solution& solution, Point& point);

}  // namespace tandemcap
