#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace tandemcap {

/// A place in a frame whose sides are 1.
struct Vertex {
  double x = 0;
  double y = 0;
};

using Polyline = std::vector<Vertex>;

/// How closely straight lines must follow a curve, and between how many vertices. The counts
/// overrule the precision.
struct Fineness {
  double precision = 0;
  std::size_t least = 0;
  std::size_t most = 0;
};

/// The indices, rising, of the vertices that say most about some lines of equal length. It starts
/// from the two ends, and adds the vertex that lies farthest from what it has, in any line.
std::vector<std::size_t> most_telling(std::span<const Polyline> lines, const Fineness& fineness);

/// How far a smooth or kinked curve that falls from left to right may run from the edge between
/// vertices `edge` and `edge + 1` of a line through it. An estimate, on the high side.
double possible_error(const Polyline& line, std::size_t edge);

}  // namespace tandemcap
