#pragma once

#include <vector>

#include "io/draw/spot.hpp"

// Places nodes so that their distances follow the lengths of the paths between them.
namespace tandemcap::io {

/// One end of an undirected edge.
struct Spring {
  int to = 0;
  double length = 1;
};

/// By node.
using Springs = std::vector<std::vector<Spring>>;

/// Lowers the stress, the sum of (distance / path length - 1)^2 over pairs of nodes, by
/// majorisation. It begins at `start`, or without one at the classical scaling of the path lengths.
/// In a large graph only the neighbours and some far-flung pivots pull at a node, so that the work
/// grows as the edges do.
std::vector<Spot> least_stress(const Springs& springs, std::vector<Spot> start = {});

}  // namespace tandemcap::io
