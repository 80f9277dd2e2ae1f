#include "network/searches.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/property.hpp"

namespace tandemcap::test {
namespace {

constexpr int no_way = 1'000'000;
using Lengths = std::vector<std::vector<int>>;

Lengths draw_edges(int longest) {
  const int nodes = draw_int(1, 9);
  Lengths edges(nodes, std::vector<int>(nodes));
  for (std::vector<int>& row : edges) {
    for (int& length : row) length = draw_int(0, 3) == 0 ? draw_int(1, longest) : no_way;
  }
  return edges;
}

Lengths by_floyd_and_warshall(Lengths paths) {
  for (std::size_t via = 0; via < paths.size(); ++via) {
    paths[via][via] = 0;
    for (std::vector<int>& row : paths) {
      for (std::size_t to = 0; to < paths.size(); ++to)
        row[to] = std::min(row[to], row[via] + paths[via][to]);
    }
  }
  return paths;
}

TEST(Searches, FindTheShortestPathsFromEachRootInTurn) {
  for_all(100, [] {
    const Lengths edges = draw_edges(9);
    const Lengths expected = by_floyd_and_warshall(edges);
    const auto nodes = static_cast<int>(edges.size());
    ShortestPaths<int> paths(nodes);
    for (NodeIndex root = 0; root < nodes; ++root) {
      paths.search(root, [&](NodeIndex from, const auto& offer) {
        for (NodeIndex to = 0; to < nodes; ++to) {
          if (edges[from][to] != no_way) offer(to, edges[from][to]);
        }
      });
      for (NodeIndex node = 0; node < nodes; ++node)
        EXPECT_EQ(paths.has_reached(node) ? paths.cost(node) : no_way, expected[root][node]);
      for (const NodeIndex node : paths.reached().subspan(1)) {
        const NodeIndex before = paths.toward_root(node);
        EXPECT_EQ(paths.cost(before) + edges[before][node], paths.cost(node));
      }
    }
  });
}

TEST(Searches, CountTheHopsFromTheNearestRootUpToALimit) {
  for_all(100, [] {
    const Lengths edges = draw_edges(1);
    const Lengths expected = by_floyd_and_warshall(edges);
    const auto nodes = static_cast<int>(edges.size());
    const auto expand = [&](NodeIndex from, const auto& offer) {
      for (NodeIndex to = 0; to < nodes; ++to) {
        if (edges[from][to] != no_way) offer(to);
      }
    };
    BreadthFirst nearby(nodes);
    for (int most_hops = 0; most_hops < nodes; ++most_hops) {
      const std::vector roots{draw_int(0, nodes - 1), draw_int(0, nodes - 1)};
      nearby.search(roots, expand, most_hops);
      for (NodeIndex node = 0; node < nodes; ++node) {
        const int hops = std::min(expected[roots[0]][node], expected[roots[1]][node]);
        EXPECT_EQ(nearby.has_reached(node) ? nearby.hops(node) : no_way,
                  hops <= most_hops ? hops : no_way);
      }
    }
  });
}

}  // namespace
}  // namespace tandemcap::test
