#pragma once

#include <vector>

#include "plan/model/demand.hpp"
#include "plan/search/period_filter.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap {

/// Senders that get the same classes.
struct Group {
  std::vector<NodeIndex> nodes;
  /// The earlier groups with which it may share no class.
  std::vector<int> rivals{};
  /// A class that it adds goes below the others. Classes then lie in the order of the line, so that
  /// those which a later node may use are next to one another.
  bool adds_below = false;
};

/// The groups in the order in which they choose.
struct Grouping {
  std::vector<Group> groups;
  /// Group c has class c and the nodes whose number is c modulo the count, even if none sends.
  bool in_turn = false;
};

/// Two senders conflict if they matter to one link. The groups are colours that keep them apart:
/// 2 reach + 1 in turn along a line, and elsewhere as few as a greedy search finds.
Grouping colouring(const Demand& demand);

/// Those that are worth a search; the first is the `colouring`. On each of them, the nodes that
/// matter to a link are shift-invariant.
///
/// The nested code on a line at reach 1 keeps the paper's three classes. Otherwise a few nodes also
/// choose one by one. Such a node takes no class if it always sends, and several adjoining ones,
/// for a finer duty factor, if its rivals leave them free.
std::vector<Grouping> groupings_for(const Demand& demand, const Point& optimum,
                                    const PeriodFilter& filter, Denominators denominators);

}  // namespace tandemcap
