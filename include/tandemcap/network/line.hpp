#pragma once

#include <array>

#include "tandemcap/network/topology.hpp"

/// The words that only a line has, when it is numbered from one end to the other.
namespace tandemcap {

enum class Side { left, right };
inline constexpr std::array both_sides{Side::left, Side::right};

constexpr int step_toward(Side side) { return side == Side::right ? 1 : -1; }
constexpr Side opposite(Side side) { return side == Side::right ? Side::left : Side::right; }

/// One value for each side of a node.
template <class Value>
struct BySide {
  Value left{};
  Value right{};

  Value& operator[](Side side) { return side == Side::left ? left : right; }
  const Value& operator[](Side side) const { return side == Side::left ? left : right; }
  bool operator==(const BySide&) const = default;
};

/// The hop from a node to one of its neighbours.
struct Link {
  NodeIndex from = 0;
  Side side = Side::right;

  [[nodiscard]] NodeIndex to() const { return from + step_toward(side); }
  [[nodiscard]] Hop hop() const { return {from, to()}; }
  bool operator==(const Link&) const = default;
};

inline Link link_of(Hop hop) { return {hop.from, hop.to < hop.from ? Side::left : Side::right}; }

}  // namespace tandemcap
