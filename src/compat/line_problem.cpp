// A line's rows by side, from loads that a program may have made by itself.

#include "tandemcap/region/rows.hpp"

#include <algorithm>

#include "tandemcap/core/error.hpp"

namespace tandemcap {
namespace {

/// B + F + K + max(rf, rb), as a row for each relayed flow. Without K the row for rf says less than
/// the right link's own, and without load to the right less than the left link's.
void add_third_rows(NodeIndex node, const NodeLoad& load, std::vector<Row>& rows) {
  BySide<bool> wanted;
  for (const Side side : both_sides) {
    wanted[side] = load.own[opposite(side)] > 0 && load.crossing(side) > 0;
  }
  if (wanted.left && wanted.right) {
    wanted.left = load.relayed.left > 0;
    wanted.right = load.relayed.right > 0 || !wanted.left;
  }
  for (const Side side : both_sides) {
    if (wanted[side]) rows.push_back({node, {.either = load.own_total() + load.relayed[side]}});
  }
}

void add_rows(Scheme scheme, NodeIndex node, const NodeLoad& load, std::vector<Row>& rows) {
  const auto add = [&](Terms terms) {
    if (terms.total() > 0) rows.push_back({node, terms});
  };
  const double all_left = load.own.left + load.relayed.left;
  const double all_right = load.own.right + load.relayed.right;
  switch (scheme) {
    case Scheme::outer:
    case Scheme::capacity:
      add({.left = load.crossing(Side::left)});
      add({.right = load.crossing(Side::right)});
      if (scheme == Scheme::capacity) add_third_rows(node, load, rows);
      break;
    case Scheme::nested:
      add({.left = load.nested(Side::left)});
      add({.right = load.nested(Side::right)});
      break;
    case Scheme::nc_aloha:
      // One XOR serves both relayed flows, so only the dearer counts: a row for each.
      if (load.relayed.left > 0) add({all_left, load.own.right, load.own_both});
      if (load.relayed.right > 0 || load.relayed.left == 0) {
        add({load.own.left, all_right, load.own_both});
      }
      break;
    case Scheme::slotted_aloha:
    case Scheme::pure_aloha:
      add({all_left, all_right, load.own_both});
      break;
    case Scheme::tdma:
    case Scheme::nc_tdma:
      throw InputError("a schedule on a common clock has no rows in duty factors");
  }
}

bool is_third_row(const Row& row) { return row.load.either > 0; }

}  // namespace

Problem make_problem(Scheme scheme, std::span<const NodeLoad> loads, const Radios& radios) {
  if (scheme == Scheme::capacity && radios.lossy()) scheme = Scheme::nested;
  Problem problem{
      static_cast<int>(loads.size()), timing_of(scheme), {}, radios.interference, radios.max_duty};
  problem.rows.reserve(loads.size());
  for (NodeIndex node = 0; node < problem.nodes; ++node) {
    add_rows(scheme, node, loads[node], problem.rows);
  }
  if (radios.lossy()) {
    for (Row& row : problem.rows) row.load = with_loss(row.load, row.node, radios);
  }
  return problem;
}

Problem make_problem(Scheme scheme, std::span<const NodeLoad> loads) {
  return make_problem(scheme, loads, Radios{});
}

Problem make_problem(Scheme scheme, const Network& network, std::span<const double> rates) {
  return make_problem(scheme, node_loads(network, rates), network.radios());
}

Terms with_loss(Terms load, NodeIndex node, const Radios& radios) {
  for (const Side side : both_sides) {
    if (load.toward(side) == 0) continue;
    const double survival = 1 - radios.loss_on({node, side});
    (side == Side::left ? load.left : load.right) /= survival;
    load.both /= survival;
  }
  return load;
}

bool has_third_rows(const Problem& problem) {
  return std::ranges::any_of(problem.rows, is_third_row);
}

Problem without_third_rows(const Problem& problem) {
  Problem convex = problem;
  std::erase_if(convex.rows, is_third_row);
  return convex;
}

}  // namespace tandemcap
