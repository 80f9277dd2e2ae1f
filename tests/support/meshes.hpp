#pragma once

#include <span>
#include <vector>

#include "tandemcap/region/point.hpp"

/// Random graphs, and their rates straight from the manual's definitions. None of it shares code
/// with the rows or the schedules.
namespace tandemcap::test {

/// Connected both ways, with some further links that may go one way. Loss, reach and cap are each
/// there about half of the time.
Network draw_mesh(int most_nodes, int most_sources, int most_further_links);

/// The same network, with every route stated.
Network with_stated_routes(const Network& network);

/// The largest t that these duty factors carry. Not for the capacity.
double mesh_rate(const Network& network, Scheme scheme, std::span<const double> direction,
                 std::span<const double> duty_factors);

/// Expects the point's schedule to keep to the time and the caps, to count only for receivers that
/// are spared, and to give every link its load.
void expect_sound_schedule(const Network& network, const Point& point);

}  // namespace tandemcap::test
