#include "region/bottlenecks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "region/tangent.hpp"

namespace tandemcap {
namespace {

/// Below this a weight cannot be told from what a solver leaves on a slack row.
double noise_in(const Problem& problem) { return 1e-4 / problem.nodes; }

std::vector<Bottleneck> find_bottlenecks(const Problem& problem, const DualWeights& weights) {
  std::vector<BySide<double>> by_link(problem.nodes);
  std::vector<double> by_node(problem.nodes);
  for (std::size_t r = 0; r < weights.size(); ++r) {
    const NodeIndex node = problem.rows[r].node;
    by_link[node].left += weights[r].left + weights[r].both / 2;
    by_link[node].right += weights[r].right + weights[r].both / 2;
    by_node[node] += weights[r].either;
  }
  const double noise = noise_in(problem);
  // Third rows have weight only if they bind, so the heaviest counts however light it is.
  const double node_noise = std::min(noise, std::ranges::max(by_node) / 2);
  std::vector<Bottleneck> bottlenecks;
  for (NodeIndex node = 0; node < problem.nodes; ++node) {
    if (by_node[node] > node_noise) bottlenecks.push_back({{node}, by_node[node], true});
    for (const Side side : both_sides) {
      if (by_link[node][side] > noise) bottlenecks.push_back({{node, side}, by_link[node][side]});
    }
  }
  return bottlenecks;
}

/// The nodes at the cap whose stake still rises there.
std::vector<NodeIndex> find_capped_nodes(const Problem& problem, const Optimum& optimum) {
  const double cap = problem.max_duty;
  if (cap == 1) return {};
  const std::vector<NodeStake> stakes =
      tangent_stakes(problem, optimum.weights, optimum.duty_factors);
  // d(-log q) / d log f
  const double harm = problem.timing == Timing::slotted ? cap / (1 - cap) : 2 * cap;
  std::vector<NodeIndex> capped;
  for (NodeIndex node = 0; node < problem.nodes; ++node) {
    if (stakes[node].sending - harm * stakes[node].silent > noise_in(problem) &&
        optimum.duty_factors[node] > cap * (1 - 1e-4)) {
      capped.push_back(node);
    }
  }
  return capped;
}

}  // namespace

void name_bottlenecks(const Problem& problem, const Optimum& optimum, Point& point) {
  std::vector<Bottleneck> all = find_bottlenecks(problem, optimum.weights);
  // Rounded, so that links of equal weight are listed along the line and not by solver noise.
  const auto rank = [](const Bottleneck& entry) {
    return std::array{entry.whole_node ? 0.0 : 1.0, -std::round(std::log(entry.weight) * 1e4),
                      static_cast<double>(entry.link.from + entry.link.to()),
                      static_cast<double>(entry.link.from)};
  };
  const auto listed =
      all.begin() + std::min<std::ptrdiff_t>(std::ssize(all), Point::listed_bottlenecks);
  std::ranges::partial_sort(all, listed, {}, rank);
  point.bottlenecks.assign(all.begin(), listed);
  point.further_bottlenecks.assign(listed, all.end());
  point.bottleneck_count = static_cast<int>(all.size());
  point.capped_nodes = find_capped_nodes(problem, optimum);
}

}  // namespace tandemcap
