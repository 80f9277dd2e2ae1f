#pragma once

#include <cstddef>
#include <vector>

#include "io/draw/chart.hpp"
#include "io/draw/spot.hpp"

// The shapes that tell curves apart, and where they stand.
namespace tandemcap::io {

/// A curve with more points has small dots, since markers would run into one another.
inline constexpr std::size_t most_marked_points = 40;
/// Along a curve that has no `dots`.
inline constexpr int markers_on_curve = 4;

/// About the origin, in pixels. All shapes cover about the same area.
std::vector<Spot> corners_of(Marker::Shape shape);

/// The points of a series that bear its marker: all if it has `dots`, and else a few along it,
/// staggered against those of the other series so that close curves do not hide each other's.
std::vector<ChartPoint> marked_points(const Chart& chart, std::size_t series);

}  // namespace tandemcap::io
