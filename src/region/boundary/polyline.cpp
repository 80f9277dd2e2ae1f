#include "region/boundary/polyline.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

namespace tandemcap {
namespace {

Vertex operator-(Vertex a, Vertex b) { return {a.x - b.x, a.y - b.y}; }
double dot(Vertex a, Vertex b) { return a.x * b.x + a.y * b.y; }
double length(Vertex a) { return std::sqrt(dot(a, a)); }

double distance_to_edge(Vertex point, Vertex from, Vertex to) {
  const Vertex edge = to - from;
  const Vertex away = point - from;
  const double square = dot(edge, edge);
  const double along = square > 0 ? std::clamp(dot(away, edge) / square, 0.0, 1.0) : 0;
  return length({away.x - along * edge.x, away.y - along * edge.y});
}

double turn(Vertex a, Vertex b) { return std::abs(std::atan2(a.x * b.y - a.y * b.x, dot(a, b))); }

/// Vertices left out between two that are kept, and the one of them that is missed most.
struct Gap {
  std::size_t from = 0;
  std::size_t to = 0;
  std::size_t worst = 0;
  double error = 0;

  bool operator<(const Gap& other) const {
    if (error != other.error) return error < other.error;
    return to - from != other.to - other.from ? to - from < other.to - other.from
                                              : from > other.from;
  }
};

Gap measure(std::span<const Polyline> lines, std::size_t from, std::size_t to) {
  // On a straight stretch only rounding differs, and the middle is the natural choice.
  Gap gap{from, to, (from + to) / 2, 1e-9};
  for (const Polyline& line : lines) {
    for (std::size_t i = from + 1; i < to; ++i) {
      const double error = distance_to_edge(line[i], line[from], line[to]);
      if (error > gap.error) gap = {from, to, i, error};
    }
  }
  return gap;
}

}  // namespace

std::vector<std::size_t> most_telling(std::span<const Polyline> lines, const Fineness& fineness) {
  const std::size_t count = lines.front().size();
  std::vector<std::size_t> kept;
  if (count <= std::max<std::size_t>(fineness.least, 2)) {
    kept.resize(count);
    std::iota(kept.begin(), kept.end(), 0);
    return kept;
  }
  kept = {0, count - 1};
  std::priority_queue<Gap> gaps;
  gaps.push(measure(lines, 0, count - 1));
  while (!gaps.empty() && kept.size() < fineness.most) {
    const Gap gap = gaps.top();
    if (gap.error <= fineness.precision && kept.size() >= fineness.least) break;
    gaps.pop();
    kept.push_back(gap.worst);
    if (gap.worst > gap.from + 1) gaps.push(measure(lines, gap.from, gap.worst));
    if (gap.to > gap.worst + 1) gaps.push(measure(lines, gap.worst, gap.to));
  }
  std::ranges::sort(kept);
  return kept;
}

double possible_error(const Polyline& line, std::size_t edge) {
  const Vertex step = line[edge + 1] - line[edge];
  const double size = length(step);
  if (size == 0) return 0;
  // A falling curve cannot leave the box that the edge spans.
  const double in_box = std::abs(step.x * step.y) / size;
  // An edge at an end has one neighbour, which says too little unless the edge is short.
  const bool outermost = edge == 0 || edge + 2 == line.size();
  double sharpest = outermost ? 1 : 0;
  if (edge > 0) sharpest = std::max(sharpest, turn(line[edge] - line[edge - 1], step));
  if (edge + 2 < line.size())
    sharpest = std::max(sharpest, turn(step, line[edge + 2] - line[edge + 1]));
  // Between two turns of that angle a curve runs at most size * angle / 2 away, and an arc a
  // quarter of that. The last term keeps a wave from hiding between two straight joints.
  return std::min(in_box, size * sharpest / 3 + size * size / 16);
}

}  // namespace tandemcap
