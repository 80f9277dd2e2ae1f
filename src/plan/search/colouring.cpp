#include "plan/search/colouring.hpp"

#include <algorithm>
#include <functional>
#include <set>

namespace tandemcap {
namespace {

/// The greatest chooses next.
struct Urgency {
  std::size_t colours_seen = 0;
  std::size_t conflicts = 0;
  NodeIndex node = 0;

  bool operator>(const Urgency& other) const {
    if (colours_seen != other.colours_seen) return colours_seen > other.colours_seen;
    return conflicts != other.conflicts ? conflicts > other.conflicts : node < other.node;
  }
};

}  // namespace

Conflicts conflicts_of(int nodes, std::span<const std::vector<NodeIndex>> cliques) {
  // The senders to one receiver all have the same clique.
  std::set<std::vector<NodeIndex>> distinct;
  for (std::vector<NodeIndex> clique : cliques) {
    std::ranges::sort(clique);
    distinct.insert(std::move(clique));
  }
  std::vector<std::vector<const std::vector<NodeIndex>*>> cliques_of(nodes);
  for (const std::vector<NodeIndex>& clique : distinct) {
    for (const NodeIndex node : clique) cliques_of[node].push_back(&clique);
  }
  Conflicts conflicts(nodes);
  std::vector<NodeIndex> listed_for(nodes, nodes);
  for (NodeIndex node = 0; node < nodes; ++node) {
    listed_for[node] = node;
    for (const std::vector<NodeIndex>* clique : cliques_of[node]) {
      for (const NodeIndex other : *clique) {
        if (listed_for[other] != node) conflicts[node].push_back(other);
        listed_for[other] = node;
      }
    }
    std::ranges::sort(conflicts[node]);
  }
  return conflicts;
}

std::vector<std::vector<NodeIndex>> colours_of(std::span<const NodeIndex> nodes,
                                               const Conflicts& conflicts) {
  std::vector<std::set<std::size_t>> seen(conflicts.size());
  const auto urgency = [&](NodeIndex node) {
    return Urgency{seen[node].size(), conflicts[node].size(), node};
  };
  std::set<Urgency, std::greater<>> waiting;
  for (const NodeIndex node : nodes) waiting.insert(urgency(node));
  std::vector<std::vector<NodeIndex>> colours;
  while (!waiting.empty()) {
    const NodeIndex node = waiting.extract(waiting.begin()).value().node;
    std::size_t colour = 0;
    while (seen[node].contains(colour)) ++colour;
    if (colour == colours.size()) colours.emplace_back();
    colours[colour].push_back(node);
    for (const NodeIndex other : conflicts[node]) {
      if (waiting.erase(urgency(other)) == 0) continue;
      seen[other].insert(colour);
      waiting.insert(urgency(other));
    }
  }
  return colours;
}

}  // namespace tandemcap
