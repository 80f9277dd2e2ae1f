#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/interference.hpp"
#include "plan/model/demand.hpp"

namespace tandemcap {

/// A run of classes. Its node counts time in blocks, and sends in the first few of every cycle.
struct Grid {
  std::int64_t block = 1;
  std::int64_t denominator = 1;

  [[nodiscard]] std::int64_t cycle() const { return block * denominator; }
  [[nodiscard]] bool overlaps(Grid other) const {
    return denominator > 1 && other.denominator > 1 && block < other.cycle() &&
           other.block < cycle();
  }
};

/// The least duty factors that could meet some needs, while the nodes get their grids one by one.
///
/// Every need reads f >= (something that rises with the other duty factors), so raising each to
/// what it needs reaches the least solution or passes the cap. A node with a grid is rounded up to
/// it. One without may have any value and counts as shift-invariant with the rest, which is the
/// mean over its offsets and so no less than the worst. Hence a floor that fails rules out every
/// way to go on, and one in which all senders have grids is an exact test.
class DutyFloor {
 public:
  /// A node without a grid is not raised by less than the share `least_gain`, since its rise would
  /// never end.
  DutyFloor(const Demand& demand, double most_duty, double least_gain);

  /// False if that passes the cap. Nodes that contend for one link need grids that do not overlap.
  [[nodiscard]] bool place(std::span<const NodeIndex> nodes, Grid grid);
  /// Makes room for a class of this denominator below all others.
  void lengthen_blocks(std::int64_t factor);
  /// Call it before the needs change.
  void mark_all_stale();
  /// Each need is `unit` of all slots. False if they cannot be met.
  [[nodiscard]] bool settle(const Needs& needs, double unit, std::int64_t& steps);

  [[nodiscard]] double duty_factor(NodeIndex node) const { return at(node).duty; }
  [[nodiscard]] Grid grid(NodeIndex node) const { return at(node).grid; }
  [[nodiscard]] std::int64_t numerator(NodeIndex node) const;

 private:
  struct Entry {
    double duty = 0;
    Grid grid;
    bool placed = false;
    bool stale = true;
  };

  [[nodiscard]] const Entry& at(NodeIndex node) const { return entries_[node]; }
  Entry& at(NodeIndex node) { return entries_[node]; }
  /// Silent beyond the ends of a line.
  [[nodiscard]] const Entry& at_place(NodeIndex place) const;
  [[nodiscard]] bool raise(NodeIndex node, double duty_factor);
  [[nodiscard]] double silence(NodeIndex first, NodeIndex last) const;
  [[nodiscard]] double most_silence_on_both_sides(NodeIndex node, double independent,
                                                  std::int64_t& steps) const;
  [[nodiscard]] double duty_needed(NodeIndex node, const Needs& needs, std::int64_t& steps) const;
  [[nodiscard]] double raised_for_either(NodeIndex node, double duty, double need,
                                         std::int64_t& steps) const;

  const Demand* demand_;
  double most_duty_;
  double least_gain_;
  std::vector<Entry> entries_;
  /// Holds every stale node.
  NodeRange stale_;
};

}  // namespace tandemcap
