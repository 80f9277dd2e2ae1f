#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "tandemcap/core/duration.hpp"

namespace tandemcap {

/// A place on the line. The library counts nodes and sources from 0; files, options and messages
/// count them from 1.
using NodeIndex = int;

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
  /// "2->3", counted from 1.
  [[nodiscard]] std::string text() const;
  bool operator==(const Link&) const = default;
};

struct Source {
  NodeIndex from = 0;
  /// Sorted and without repeats once it is part of a Network.
  std::vector<NodeIndex> to;
  std::string name{};

  /// The last node that the source must reach on that side, or `from` if there is none.
  [[nodiscard]] NodeIndex farthest(Side side) const;
  [[nodiscard]] bool heads(Side side) const { return farthest(side) != from; }
  bool operator==(const Source&) const = default;
};

/// How the radios fall short of the paper's. The defaults are its model.
struct Radios {
  /// The chance that a packet which met no collision is lost all the same, by the side that it
  /// travels toward. An entry for each link from the left, or one for all; none without loss.
  std::vector<BySide<double>> loss{};
  /// The reach: how many hops away a sender still destroys a reception.
  int interference = 1;
  /// A cap on every duty factor, and on every Poisson rate.
  double max_duty = 1;
  /// A plan keeps the cap in every window of this length, and not only over its period.
  std::optional<Duration> duty_window{};

  [[nodiscard]] bool lossy() const { return !loss.empty(); }
  /// Both ends of the link must be on the line.
  [[nodiscard]] double loss_on(Link link) const;
  bool operator==(const Radios&) const = default;
};

/// A line of nodes with its sources. Every instance is valid.
class Network {
 public:
  /// Throws InputError if a node is out of range, a source demands itself or nothing, or a limit
  /// is passed; or if the radios do not suit the line.
  Network(int nodes, std::vector<Source> sources, std::string name = {}, Radios radios = {});

  [[nodiscard]] int node_count() const { return nodes_; }
  [[nodiscard]] int source_count() const { return static_cast<int>(sources_.size()); }
  [[nodiscard]] const std::vector<Source>& sources() const { return sources_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Its `loss` is in the shortest form that says the same.
  [[nodiscard]] const Radios& radios() const { return radios_; }

  /// True if every source that is not at an end of the line is demanded on both sides.
  [[nodiscard]] bool bidirectional() const;
  /// The same network, numbered from the other end.
  [[nodiscard]] Network mirrored() const;
  [[nodiscard]] Network with_radios(Radios radios) const;

  bool operator==(const Network&) const = default;

 private:
  int nodes_;
  std::vector<Source> sources_;
  std::string name_;
  Radios radios_;
};

}  // namespace tandemcap
