#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/routing.hpp"

/// Schedules on a common clock.
namespace tandemcap {

/// What one node does in a slot.
struct Transmission {
  NodeIndex node = 0;
  /// Flows with the same next hops, which take turns in proportion to their loads; or two opposite
  /// flows, which it `xors`.
  std::vector<FlowIndex> flows;
  /// The next hops for which it counts: those that are silent, and that no other sender disturbs.
  std::vector<NodeIndex> to;
  bool xors = false;
};

struct SlotKind {
  /// Of all time.
  double share = 0;
  /// In order of node.
  std::vector<Transmission> sends;
};

/// The shares add up to at most 1.
using TdmaSchedule = std::vector<SlotKind>;

/// The share of time in which each of so many nodes sends.
std::vector<double> duty_factors_of(const TdmaSchedule& schedule, int nodes);

/// The largest t for which the schedule gives every flow t times its load at each next hop. It
/// works out for itself who hears each transmission, and slows a schedule that passes the cap.
double carried_rate(const Network& network, std::span<const double> direction,
                    const TdmaSchedule& schedule);

}  // namespace tandemcap
