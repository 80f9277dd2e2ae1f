#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tandemcap/core/names.hpp"
#include "tandemcap/network/network.hpp"

namespace tandemcap {

enum class Event {
  sent,
  heard,      ///< a whole packet, undisturbed
  collision,  ///< a packet that the node was listening to was destroyed
  lost,       ///< it met no collision, but the link lost it
  beacon      ///< sent in the steered code's set-up phase
};

inline constexpr std::array<Named<Event>, 5> event_names{{{Event::sent, "sent"},
                                                          {Event::heard, "heard"},
                                                          {Event::collision, "collision"},
                                                          {Event::lost, "lost"},
                                                          {Event::beacon, "beacon"}}};

/// One packet at one node. It lasts a slot.
struct TraceRow {
  /// In slots, on a common clock that no node has.
  double time = 0;
  NodeIndex node = 0;
  Event event = Event::sent;
  /// Whom the node took a heard packet to be from, if it could tell; or whose packet was lost.
  std::optional<NodeIndex> sender{};
  /// The first eight bytes on the air; none for a collision.
  std::optional<std::uint64_t> data{};
};

/// The first frame of a trial that a receiver could not decode, or in which it got wrong bytes.
struct TraceFailure {
  /// Equal if a steering node failed, and not a link.
  NodeIndex from = 0;
  NodeIndex to = 0;
  /// When that frame was on the air, on the trace's clock.
  double start = 0;
  double end = 0;
  /// Enough packets met no collision, but the link lost too many of them.
  bool by_loss = false;
};

/// Everything that happened to packets that began in [start, end), in order of time and node.
struct Trace {
  double start = 0;
  double end = 0;
  std::vector<TraceRow> rows{};
  /// Of the coded schemes: from when every node is sending data.
  std::optional<double> data_start{};
  /// Empty if no packet failed in the traced trial, whatever the verdict.
  std::optional<TraceFailure> failure{};
  /// Where the whole run ended. The trace is cut if that is after `end`.
  double run_end = 0;
  /// Of the nodes, if they have any.
  std::vector<std::string> names{};

  /// As long a stretch from `start` as the limit on rows allows, and at most `slots`.
  static Trace window(double start, std::int64_t slots, int nodes);

  [[nodiscard]] bool covers(double time) const { return time >= start && time < end; }
  /// Sorts the rows, keeps one for two packets that collide in step, and enforces the limit.
  void finish();
};

}  // namespace tandemcap
