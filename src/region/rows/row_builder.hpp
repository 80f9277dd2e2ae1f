#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "network/interference.hpp"
#include "region/rows/inequalities.hpp"

namespace tandemcap {

/// Writes inequalities term by term, and makes each zone once. The network must outlive it.
class RowBuilder {
 public:
  RowBuilder(const Network& network, Timing timing);

  /// Starts a row, which the next terms join. Rows may come in any order of node.
  Inequality& begin_row(NodeIndex node);
  /// Packets that all these receivers must get, over the losses of their links.
  void add_term(double load, std::span<const NodeIndex> receivers);
  /// The same, as if no link lost anything. Without receivers, no other node need be silent.
  void add_lossless_term(double load, std::span<const NodeIndex> receivers);

  Inequalities finish() &&;

 private:
  /// A term without its load.
  Term place_of(std::span<const NodeIndex> receivers);
  ZoneIndex zone_of(std::span<const NodeIndex> receivers);

  const Network* network_;
  ContenderFinder contenders_;
  Inequalities built_;
  std::vector<std::optional<Term>> by_receiver_;
  /// The zone that the leaves around a node share when interference reaches through it.
  std::map<NodeIndex, ZoneIndex> by_only_neighbour_;
  /// Crowds by a hash of their members, since many receivers may have the same.
  std::multimap<std::size_t, ZoneIndex> crowds_;
};

}  // namespace tandemcap
