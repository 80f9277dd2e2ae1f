#include "plan/search/groupings.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <utility>

#include "network/interference.hpp"
#include "plan/search/colouring.hpp"

namespace tandemcap {
namespace {

/// The senders that choose one by one. The ways to do so multiply with each.
constexpr int most_single_nodes = 12;

int width_of(NodeRange range) { return range.last - range.first + 1; }
int classes_at(int reach) { return width_of(contenders({}, reach)); }

std::vector<NodeIndex> senders_of(const Demand& demand) {
  std::vector<NodeIndex> senders;
  for (NodeIndex node = 0; node < demand.nodes(); ++node) {
    if (demand.sends(node)) senders.push_back(node);
  }
  return senders;
}

Grouping all_rivals(std::vector<std::vector<NodeIndex>> colours, bool in_turn) {
  Grouping grouping{{}, in_turn};
  for (std::vector<NodeIndex>& nodes : colours) {
    std::vector<int> earlier(grouping.groups.size());
    std::iota(earlier.begin(), earlier.end(), 0);
    grouping.groups.push_back({std::move(nodes), std::move(earlier)});
  }
  return grouping;
}

Grouping in_turn(const Demand& demand, int classes) {
  std::vector<std::vector<NodeIndex>> colours(classes);
  for (const NodeIndex node : senders_of(demand)) colours[node % classes].push_back(node);
  return all_rivals(std::move(colours), true);
}

/// On a line every node within twice the reach counts, so that all that a link could ever depend on
/// is shift-invariant, whichever way the traffic goes.
Conflicts conflicts_in(const Demand& demand) {
  std::vector<std::vector<NodeIndex>> cliques;
  if (demand.on_line()) {
    for (NodeIndex node = 0; node < demand.nodes(); ++node) {
      const NodeRange near = NodeRange{node, node + 2 * demand.reach()}.on_line(demand.nodes());
      std::vector<NodeIndex>& clique = cliques.emplace_back(width_of(near));
      std::iota(clique.begin(), clique.end(), node);
    }
  } else {
    for (const LoadedLink& link : demand.links())
      cliques.emplace_back(link.rivals).push_back(link.hop.from);
  }
  return conflicts_of(demand.nodes(), cliques);
}

void find_rivals(const Conflicts& conflicts, std::vector<Group>& groups) {
  std::vector<std::optional<int>> group_of(conflicts.size());
  for (int index = 0; index < std::ssize(groups); ++index) {
    std::vector<int>& rivals = groups[index].rivals;
    for (const NodeIndex node : groups[index].nodes) {
      for (const NodeIndex other : conflicts[node]) {
        const std::optional<int> rival = group_of[other];
        if (rival && std::ranges::count(rivals, *rival) == 0) rivals.push_back(*rival);
      }
      group_of[node] = index;
    }
  }
}

/// The nodes near the centre of a line choose one by one, and on each side beyond them in turn.
Grouping outward_from(const Demand& demand, NodeIndex centre) {
  std::vector<NodeIndex> senders = senders_of(demand);
  std::ranges::stable_sort(senders, {}, [&](NodeIndex node) { return std::abs(node - centre); });
  const int classes = classes_at(demand.reach());
  BySide<std::vector<std::optional<std::size_t>>> far;
  far.left.resize(classes);
  far.right.resize(classes);
  Grouping grouping;
  std::vector<Group>& groups = grouping.groups;
  for (const NodeIndex node : senders) {
    const Side side = node < centre ? Side::left : Side::right;
    std::optional<std::size_t>& shared = far[side][node % classes];
    if (shared) {
      groups[*shared].nodes.push_back(node);
      continue;
    }
    if (std::ssize(groups) >= most_single_nodes) shared = groups.size();
    groups.push_back({.nodes = {node}, .adds_below = side == Side::left});
  }
  find_rivals(conflicts_in(demand), groups);
  return grouping;
}

/// Those that matter most to the rate choose first.
Grouping one_by_one(const Demand& demand, const PeriodFilter& filter) {
  std::vector<NodeIndex> senders = senders_of(demand);
  std::ranges::stable_sort(senders, {}, [&](NodeIndex node) { return -filter.stake(node); });
  Grouping grouping;
  for (const NodeIndex node : senders) grouping.groups.push_back({{node}});
  find_rivals(conflicts_in(demand), grouping.groups);
  return grouping;
}

/// The share of its slots that a node's third row takes at the optimum.
double third_row_load(const Demand& demand, const Point& optimum, NodeIndex node) {
  const auto silence = [&](NodeRange range) {
    double product = 1;
    range = range.on_line(demand.nodes());
    for (NodeIndex other = range.first; other <= range.last; ++other)
      product *= other == node ? 1 : 1 - optimum.duty_factors[other];
    return product;
  };
  const double clean = silence(contenders({node, Side::left}, demand.reach())) +
                       silence(contenders({node, Side::right}, demand.reach())) -
                       silence(contenders_on_both_sides(node, demand.reach()));
  return demand.endless().either[node] / std::ranges::max(demand.rates()) * optimum.rate /
         (clean * optimum.duty_factors[node]);
}

bool has_third_rows(const Demand& demand) { return std::ranges::max(demand.endless().either) > 0; }

/// The node whose third row is tightest, or else the one that holds the rate down most.
NodeIndex centre_of(const Demand& demand, const Point& optimum, const PeriodFilter& filter) {
  const bool third = has_third_rows(demand);
  return std::ranges::max(senders_of(demand), {}, [&](NodeIndex node) {
    if (!third) return filter.stake(node);
    return demand.endless().either[node] > 0
               ? filter.stake(node) + third_row_load(demand, optimum, node)
               : 0;
  });
}

}  // namespace

Grouping colouring(const Demand& demand) {
  if (demand.on_line()) return in_turn(demand, classes_at(demand.reach()));
  return all_rivals(colours_of(senders_of(demand), conflicts_in(demand)), false);
}

std::vector<Grouping> groupings_for(const Demand& demand, const Point& optimum,
                                    const PeriodFilter& filter, Denominators denominators) {
  std::vector<Grouping> groupings{colouring(demand)};
  if (has_third_rows(demand))
    groupings.push_back(in_turn(demand, width_of(contenders_on_both_sides(0, demand.reach()))));
  if (denominators == Denominators::common) return groupings;
  if (!demand.on_line()) {
    const std::size_t senders = senders_of(demand).size();
    if (senders <= most_single_nodes && senders > groupings.front().groups.size())
      groupings.push_back(one_by_one(demand, filter));
  } else if (demand.code() == Code::steered || demand.reach() > 1) {
    groupings.push_back(outward_from(demand, centre_of(demand, optimum, filter)));
  }
  return groupings;
}

}  // namespace tandemcap
