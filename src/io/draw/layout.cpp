#include "io/draw/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "io/draw/stress.hpp"
#include "network/searches.hpp"

namespace tandemcap::io {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
/// Past this, work that grows with the pairs of nodes is left out.
constexpr std::size_t most_tidied = 400;

Springs springs_of(int nodes, const std::map<Hop, double>& lengths) {
  Springs springs(nodes);
  for (const auto& [hop, length] : lengths) {
    springs[hop.from].push_back({hop.to, length});
    springs[hop.to].push_back({hop.from, length});
  }
  return springs;
}

/// In a dense graph all nodes are near all others, so links off the routes are slack there, and in
/// one that is also large only those count that hold the nodes off the routes.
Springs skeleton_of(const Topology& topology, std::span<const Hop> routes) {
  const auto edge = [](Hop hop) { return std::min(hop, hop.reversed()); };
  const auto links = std::ssize(topology.links());
  const bool dense = links > 7 * std::int64_t{topology.node_count()};
  std::map<Hop, double> lengths;
  std::vector<char> routed(topology.node_count());
  for (const Hop hop : routes) {
    lengths[edge(hop)] = 1;
    routed[hop.from] = routed[hop.to] = 1;
  }
  for (const Hop link : topology.links()) {
    if (!dense || links <= 20'000 || routed[link.from] == 0 || routed[link.to] == 0)
      lengths.try_emplace(edge(link), dense ? 3 : 1);
  }
  return springs_of(topology.node_count(), lengths);
}

std::vector<Spot> folded_line(std::span<const NodeIndex> order, int row_length) {
  const auto nodes = static_cast<int>(order.size());
  const int length = std::max(row_length, static_cast<int>(std::ceil(std::sqrt(nodes))));
  std::vector<Spot> spots(nodes);
  for (int place = 0; place < nodes; ++place) {
    const auto [row, along] = std::div(place, length);
    spots[order[place]] = {1.0 * (row % 2 == 0 ? along : length - 1 - along), 1.0 * row};
  }
  return spots;
}

BreadthFirst sprouting(const Springs& springs, int root) {
  BreadthFirst sprouts(static_cast<int>(springs.size()));
  sprouts.search(root, [&](int node, const auto& offer) {
    for (const Spring& spring : springs[node]) offer(spring.to);
  });
  return sprouts;
}

/// Each leaf has an equal wedge about the middle of the longest path, and each depth a circle.
std::vector<Spot> radial_tree(const Springs& tree) {
  const BreadthFirst longest = sprouting(tree, sprouting(tree, 0).reached().back());
  int centre = longest.reached().back();
  for (int steps = longest.hops(centre) / 2; steps > 0; --steps)
    centre = longest.toward_root(centre);
  const BreadthFirst rooted = sprouting(tree, centre);
  const std::span<const int> order = rooted.reached();
  const int levels = rooted.hops(order.back());

  std::vector<double> leaves(tree.size());
  bool balanced = true;
  for (auto node = order.rbegin(); *node != centre; ++node) {
    if (leaves[*node] == 0) balanced = balanced && rooted.hops(*node) == levels;
    leaves[rooted.toward_root(*node)] += leaves[*node] = std::max(leaves[*node], 1.0);
  }
  const double step = std::max(levels == 1 ? 1.3 : 1, 0.8 * leaves[centre] / full_turn / levels);
  std::vector<Spot> spots(tree.size());
  std::vector<double> next_wedge(tree.size());
  for (const int node : order.subspan(1)) {
    next_wedge[node] = next_wedge[rooted.toward_root(node)];
    next_wedge[rooted.toward_root(node)] += leaves[node];
    const double share = (next_wedge[node] + leaves[node] / 2) / leaves[centre];
    spots[node] = step * rooted.hops(node) * heading(full_turn * (share - 0.25));
  }
  return balanced || tree.size() > most_tidied ? spots : least_stress(tree, std::move(spots));
}

/// A lattice gets upright edges, and anything else lies along its longest extent.
void turn_level(const Springs& springs, std::vector<Spot>& spots) {
  Spot lattice;
  Spot spread;
  double edges = 0;
  const Spot centre =
      1 / static_cast<double>(spots.size()) * std::accumulate(spots.begin(), spots.end(), Spot{});
  for (std::size_t node = 0; node < spots.size(); ++node) {
    const Spot out = spots[node] - centre;
    spread = spread + Spot{out.x * out.x - out.y * out.y, 2 * out.x * out.y};
    for (const Spring& spring : springs[node]) {
      const Spot step = spots[spring.to] - spots[node];
      lattice = lattice + heading(4 * std::atan2(step.y, step.x));
      ++edges;
    }
  }
  double angle = std::atan2(spread.y, spread.x) / 2;
  if (distance(lattice, {}) > 0.6 * edges)
    angle += std::remainder(std::atan2(lattice.y, lattice.x) / 4 - angle, full_turn / 4);
  const Spot along = heading(angle);
  for (Spot& spot : spots)
    spot = {spot.x * along.x + spot.y * along.y, spot.y * along.x - spot.x * along.y};
  // The first node goes to the top left.
  const Spot diagonal = spots.back() - spots.front();
  for (Spot& spot : spots)
    spot = {diagonal.x < 0 ? -spot.x : spot.x, diagonal.y < 0 ? -spot.y : spot.y};
}

/// Pushes apart the nodes that are nearer than `least`.
void move_apart(std::vector<Spot>& spots, double least) {
  for (int round = 0; round < 60 && spots.size() <= most_tidied; ++round) {
    bool crowded = false;
    for (std::size_t a = 0; a < spots.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const double gap = distance(spots[a], spots[b]);
        if (gap >= 0.98 * least) continue;
        const Spot away = gap > 1e-9 ? 1 / gap * (spots[a] - spots[b])
                                     : heading(2.4 * static_cast<double>(a + b));
        spots[a] = spots[a] + (least - gap) / 2 * away;
        spots[b] = spots[b] - (least - gap) / 2 * away;
        crowded = true;
      }
    }
    if (!crowded) break;
  }
}

/// Sets the nodes that share a place in a small ring about it, and says whether there were any.
bool fan_out(std::vector<Spot>& spots) {
  const auto before = [](Spot a, Spot b) { return a.x < b.x || (a.x == b.x && a.y < b.y); };
  std::map<Spot, std::vector<std::size_t>, decltype(before)> nodes_at(before);
  for (std::size_t node = 0; node < spots.size(); ++node) nodes_at[spots[node]].push_back(node);
  for (const auto& [place, nodes] : nodes_at) {
    if (nodes.size() == 1) continue;
    const double step = full_turn / static_cast<double>(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i)
      spots[nodes[i]] = place + 0.2 * heading(step * static_cast<double>(i));
  }
  return nodes_at.size() < spots.size();
}

/// To scale and seen from above, with north up.
NodeLayout given_layout(const std::vector<Position>& positions) {
  // Brought to a size of 1 first, so that no square overflows.
  double largest = 1e-300;
  for (const Position& at : positions)
    largest = std::max({largest, std::abs(at.x), std::abs(at.y)});
  NodeLayout layout;
  for (const Position& at : positions) layout.spots.push_back({at.x / largest, -at.y / largest});
  // A close pair makes the whole picture larger, as far as there is room.
  const double unit =
      std::min(usual_spacing(layout.spots, 0.5), 2 * usual_spacing(layout.spots, 0));
  const Spot origin = layout.spots.front();
  for (Spot& spot : layout.spots) spot = 1 / unit * (spot - origin);
  layout.moved_apart = fan_out(layout.spots);
  return layout;
}

}  // namespace

double usual_spacing(const std::vector<Spot>& spots, double quantile) {
  std::vector<double> gaps;
  for (std::size_t i = 0; i < spots.size(); i += 1 + spots.size() / 100) {
    double nearest = 1e300;
    for (const Spot& other : spots) {
      if (const double gap = distance(spots[i], other); gap > 1e-12)
        nearest = std::min(nearest, gap);
    }
    if (nearest < 1e300) gaps.push_back(nearest);
  }
  if (gaps.empty()) return 1;
  std::ranges::sort(gaps);
  return gaps[static_cast<std::size_t>(quantile * static_cast<double>(gaps.size() - 1))];
}

NodeLayout lay_out(const Topology& topology, std::span<const Hop> routes, int row_length) {
  if (!topology.nodes().positions.empty()) return given_layout(topology.nodes().positions);
  if (topology.is_line()) return {folded_line(topology.line_order(), row_length)};
  const Springs springs = skeleton_of(topology, routes);
  std::size_t ends = 0;
  for (const auto& edges : springs) ends += edges.size();
  const bool tree =
      ends + 2 == 2 * springs.size() && sprouting(springs, 0).reached().size() == springs.size();
  std::vector<Spot> spots = tree ? radial_tree(springs) : least_stress(springs);
  if (!tree) turn_level(springs, spots);
  move_apart(spots, 0.75);
  return {.spots = std::move(spots), .pliable = true};
}

}  // namespace tandemcap::io
