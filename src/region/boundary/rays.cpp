#include "region/boundary/rays.hpp"

#include <algorithm>
#include <functional>
#include <iterator>

namespace tandemcap {
namespace {

/// Nearer to an axis than this, a direction would pass the limit on the ratio of weights.
constexpr double least_weight = 1e-11;

/// Each scheme's boundary in a frame of its own, so that axes of any scale count alike.
struct Framed {
  std::vector<Polyline> lines;
  /// The rates at the frames' far corners.
  std::vector<Vertex> sizes;

  void add(const std::vector<Ray>& rays, std::size_t scheme, double Point::*value) {
    const Vertex size{rays.front().points[scheme].*value, rays.back().points[scheme].*value};
    if (!(size.x > 0 && size.y > 0)) return;
    sizes.push_back(size);
    Polyline& line = lines.emplace_back();
    for (const Ray& ray : rays) {
      const double rate = ray.points[scheme].*value;
      line.push_back({rate * ray.weights[0] / size.x, rate * ray.weights[1] / size.y});
    }
  }
};

Framed framed(const std::vector<Ray>& rays, std::size_t schemes) {
  Framed result;
  for (std::size_t s = 0; s < schemes; ++s) {
    result.add(rays, s, &Point::rate);
    // With loss the capacity is a band, which has two edges.
    if (rays.front().points[s].scheme == Scheme::capacity) result.add(rays, s, &Point::upper_bound);
  }
  return result;
}

/// A new direction between two rays, and the error that calls for it.
struct Split {
  double error = 0;
  double second_weight = 0;
};

/// Each aims at the middle of the edge of whichever boundary is most in doubt. Worst first.
std::vector<Split> possible_splits(const std::vector<Ray>& rays, const Framed& frames) {
  std::vector<Split> splits;
  for (std::size_t edge = 0; edge + 1 < rays.size(); ++edge) {
    const double from = rays[edge].weights[1];
    const double to = rays[edge + 1].weights[1];
    Split split{0, (from + to) / 2};
    for (std::size_t s = 0; s < frames.lines.size(); ++s) {
      const Polyline& line = frames.lines[s];
      const double error = possible_error(line, edge);
      if (error <= std::max(split.error, 1e-9)) continue;
      const double x = (line[edge].x + line[edge + 1].x) * frames.sizes[s].x;
      const double y = (line[edge].y + line[edge + 1].y) * frames.sizes[s].y;
      split = {error, y / (x + y)};
    }
    if (split.second_weight > from + least_weight && split.second_weight < to - least_weight)
      splits.push_back(split);
  }
  std::ranges::stable_sort(splits, std::greater{}, &Split::error);
  return splits;
}

}  // namespace

std::vector<Ray> RayCaster::cast(const std::vector<AxisWeights>& directions,
                                 const Execution& execution) const {
  std::vector<Ray> rays(directions.size());
  parallel_for(std::ssize(directions), execution, [&](std::int64_t index, const Execution&) {
    std::vector<double> direction(region_->network.source_count());
    for (std::size_t a = 0; a < region_->axes.size(); ++a) {
      for (const int source : region_->axes[a]) direction[source] = directions[index][a];
    }
    rays[index] = {directions[index], solve(region_->network, schemes_, direction, solver_)};
  });
  return rays;
}

void RayCaster::refine(std::vector<Ray>& rays, const Fineness& fineness,
                       const Execution& execution) const {
  // The number of rounds is not known, so each reports a third of what is left.
  double left = 1;
  while (rays.size() < fineness.most) {
    const std::vector<Split> splits = possible_splits(rays, framed(rays, shown_));
    std::vector<AxisWeights> directions;
    for (const Split& split : splits) {
      const std::size_t count = rays.size() + directions.size();
      const bool wanted = split.error > fineness.precision || count < fineness.least;
      // Halving an edge quarters its error, so far smaller ones can wait for a later round.
      if (!wanted || count == fineness.most || split.error < splits.front().error / 16) break;
      directions.push_back({1 - split.second_weight, split.second_weight});
    }
    if (directions.empty()) break;
    const Execution round{execution.threads,
                          [&](double share) { execution.advance(share * left / 3); }};
    std::ranges::move(cast(directions, round), std::back_inserter(rays));
    left -= left / 3;
    std::ranges::sort(rays, {}, [](const Ray& ray) { return ray.weights[1]; });
  }
  execution.advance(left);
}

void RayCaster::keep_most_telling(std::vector<Ray>& rays, const Fineness& fineness) const {
  const std::vector<Polyline> lines = framed(rays, shown_).lines;
  if (lines.empty()) return;
  std::vector<Ray> kept;
  for (const std::size_t index : most_telling(lines, fineness))
    kept.push_back(std::move(rays[index]));
  rays = std::move(kept);
}

}  // namespace tandemcap
