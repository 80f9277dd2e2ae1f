#pragma once

#include <optional>
#include <span>
#include <vector>

#include "region/rows/inequalities.hpp"
#include "tandemcap/region/tdma_schedule.hpp"

namespace tandemcap {

using ModeIndex = int;
using DemandIndex = int;

/// One thing that a node can do in a slot.
struct SendMode {
  NodeIndex node = 0;
  std::vector<FlowIndex> flows;
  bool xors = false;
  /// Those that it serves if their zones are otherwise silent.
  std::vector<DemandIndex> demands{};
};

/// What one next hop must get of the flows that have the same next hops.
struct HopDemand {
  Hop link;
  ZoneIndex zone = 0;
  /// The share of time in which it must be served, at t = 1.
  double time = 0;
  /// The one mode that serves it. The XOR of a pair disturbs no more than either flow alone would,
  /// so a pair is always sent together.
  ModeIndex mode = 0;
  std::vector<FlowIndex> flows{};
};

/// What a schedule must provide, for one load a flow.
struct Demands {
  Demands(Scheme scheme, const Network& network, std::span<const double> loads);

  [[nodiscard]] int count() const { return static_cast<int>(demands.size()); }
  [[nodiscard]] std::span<const NodeIndex> zone_of(DemandIndex demand) const {
    return zones[demands[demand].zone];
  }

  int nodes;
  double max_duty;
  /// In order of node.
  std::vector<SendMode> modes;
  std::vector<HopDemand> demands;
  NodeSets zones;
};

/// A kind of slot: at most one mode a node, in order.
using SlotModes = std::vector<ModeIndex>;

/// Puts a slot together, one demand at a time. The demands must outlive it.
class SlotBuilder {
 public:
  explicit SlotBuilder(const Demands& demands);

  /// Adds its mode, unless that would leave it or an earlier one unserved.
  bool try_add(DemandIndex demand);
  /// Returns the slot, and starts an empty one.
  SlotModes take();
  /// All that a slot serves, in order. Nothing may have been added since the last `take`.
  std::vector<DemandIndex> served_by(const SlotModes& slot);

 private:
  [[nodiscard]] bool clean(DemandIndex demand) const;

  const Demands* demands_;
  std::vector<std::optional<ModeIndex>> mode_of_;
  /// Whether a node is in the zone of a demand that was added.
  std::vector<char> claimed_;
  std::vector<ZoneIndex> claims_;
  SlotModes slot_;
};

}  // namespace tandemcap
