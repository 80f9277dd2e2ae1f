#pragma once

#include <span>
#include <vector>

#include "io/draw/spot.hpp"
#include "tandemcap/network/topology.hpp"

// Where the nodes of a picture go. The same input always gives the same places.
namespace tandemcap::io {

struct NodeLayout {
  /// One a node, with y downward, in units of about the distance between neighbours.
  std::vector<Spot> spots;
  /// Some nodes were given one position, and stand around it. No other given position is moved.
  bool moved_apart = false;
  /// Its shape means nothing, so it may be stretched to fill the room.
  bool pliable = false;
};

/// Takes the given positions if there are any. Otherwise a line is folded into rows of at most
/// `row_length` nodes, a tree spreads out from its centre, and in any other graph the distances
/// follow the lengths of the paths. Where links are dense, the `routes` count for more.
NodeLayout lay_out(const Topology& topology, std::span<const Hop> routes, int row_length);

/// That quantile of the distances from a spot to the nearest other, over a sample of the spots.
double usual_spacing(const std::vector<Spot>& spots, double quantile);

}  // namespace tandemcap::io
