#include "io/draw/stress.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "network/searches.hpp"

namespace tandemcap::io {
namespace {

constexpr std::size_t most_with_all_pivots = 150;
constexpr std::size_t few_pivots = 24;
constexpr std::size_t most_pulls = 4'000'000;

using Column = std::vector<double>;

/// A node that no path reaches lies a little beyond the farthest that one does.
Column path_lengths(const Springs& springs, int root) {
  ShortestPaths<double> paths(static_cast<int>(springs.size()));
  paths.search(root, [&](int node, const auto& offer) {
    for (const Spring& spring : springs[node]) offer(spring.to, spring.length);
  });
  Column lengths(springs.size(), paths.cost(paths.reached().back()) + 1);
  for (const int node : paths.reached()) lengths[node] = paths.cost(node);
  return lengths;
}

struct Pivot {
  int node = 0;
  Column lengths;
};

/// Each is the node farthest from those before it.
std::vector<Pivot> choose_pivots(const Springs& springs) {
  const std::size_t count = springs.size() <= most_with_all_pivots ? springs.size() : few_pivots;
  std::vector<Pivot> pivots;
  Column nearest = path_lengths(springs, 0);
  while (pivots.size() < count) {
    const auto node = static_cast<int>(std::ranges::max_element(nearest) - nearest.begin());
    const Column& lengths = pivots.emplace_back(Pivot{node, path_lengths(springs, node)}).lengths;
    if (pivots.size() == 1) nearest = lengths;
    std::ranges::transform(nearest, lengths, nearest.begin(), std::ranges::min);
  }
  return pivots;
}

double dot_product(const Column& a, const Column& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The squared lengths, less the means of their columns and rows.
std::vector<Column> doubly_centred(const std::vector<Pivot>& pivots) {
  const std::size_t nodes = pivots.front().lengths.size();
  std::vector<Column> columns;
  Column row_means(nodes);
  for (const Pivot& pivot : pivots) {
    Column& column = columns.emplace_back(pivot.lengths);
    const double mean = dot_product(column, column) / static_cast<double>(nodes);
    for (std::size_t i = 0; i < nodes; ++i) {
      column[i] = column[i] * column[i] - mean;
      row_means[i] += column[i] / static_cast<double>(pivots.size());
    }
  }
  for (Column& column : columns)
    std::ranges::transform(column, row_means, column.begin(), std::minus{});
  return columns;
}

/// The two leading singular vectors of the centred lengths, by power iteration on their Gram
/// matrix.
std::vector<Spot> classical_scaling(const std::vector<Pivot>& pivots) {
  const std::vector<Column> columns = doubly_centred(pivots);
  const std::size_t count = columns.size();
  std::vector<Column> gram(count, Column(count));
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = 0; b <= a; ++b)
      gram[a][b] = gram[b][a] = dot_product(columns[a], columns[b]);
  }
  std::vector<Spot> spots(columns.front().size());
  Column first(count);
  for (double Spot::*coordinate : {&Spot::x, &Spot::y}) {
    Column axis(count);
    const double phase = coordinate == &Spot::x ? 1 : 2.4;
    for (std::size_t a = 0; a < count; ++a) axis[a] = std::cos(phase * static_cast<double>(a));
    for (int round = 0; round < 40; ++round) {
      Column next(count);
      for (std::size_t a = 0; a < count; ++a) next[a] = dot_product(gram[a], axis);
      const double shared = dot_product(next, first);
      for (std::size_t a = 0; a < count; ++a) next[a] -= shared * first[a];
      const double norm = std::sqrt(dot_product(next, next)) + 1e-300;
      for (std::size_t a = 0; a < count; ++a) axis[a] = next[a] / norm;
    }
    for (std::size_t a = 0; a < count; ++a) {
      for (std::size_t i = 0; i < spots.size(); ++i)
        spots[i].*coordinate += axis[a] * columns[a][i];
    }
    first = axis;
  }

  // To the scale of the first pivot's paths. Nodes that the pivots cannot tell apart get a nudge.
  double drawn = 1e-300;
  for (const Spot& spot : spots) drawn += distance(spot, spots[pivots.front().node]);
  const Column& lengths = pivots.front().lengths;
  const double scale = std::accumulate(lengths.begin(), lengths.end(), 0.0) / drawn;
  for (std::size_t i = 0; i < spots.size(); ++i)
    spots[i] = scale * spots[i] + 0.05 * heading(2.4 * static_cast<double>(i));
  return spots;
}

}  // namespace

std::vector<Spot> least_stress(const Springs& springs, std::vector<Spot> start) {
  const std::vector<Pivot> pivots = choose_pivots(springs);
  std::vector<Spot> spots = start.empty() ? classical_scaling(pivots) : std::move(start);
  const bool all_pivots = pivots.size() == springs.size();
  // A pivot pulls for the nodes that it stands for.
  const double crowd = static_cast<double>(springs.size()) / static_cast<double>(pivots.size());
  std::size_t pulls = springs.size() * pivots.size();
  for (const auto& edges : springs) pulls += edges.size();

  for (std::size_t round = std::min<std::size_t>(most_pulls / pulls, 200); round > 0; --round) {
    for (std::size_t node = 0; node < spots.size(); ++node) {
      Spot sum;
      double weights = 0;
      const auto pull = [&](Spot from, double length, double share) {
        const double weight = share / (length * length);
        const double stretch = length / (distance(spots[node], from) + 1e-9);
        sum = sum + weight * (from + stretch * (spots[node] - from));
        weights += weight;
      };
      for (const Pivot& pivot : pivots) {
        const double length = pivot.lengths[node];
        if (length > 0) pull(spots[pivot.node], length, std::min(crowd, length * length));
      }
      if (!all_pivots) {
        for (const Spring& spring : springs[node]) pull(spots[spring.to], spring.length, 1);
      }
      spots[node] = 1 / weights * sum;
    }
  }
  return spots;
}

}  // namespace tandemcap::io
