#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "tandemcap/core/extent.hpp"
#include "tandemcap/simulation/offsets.hpp"
#include "tandemcap/simulation/protocol.hpp"
#include "tandemcap/simulation/trace.hpp"

namespace tandemcap {

/// Why packets were lost. It explains errors that the checker found, and never decides a verdict.
struct Fault {
  enum class Kind {
    too_few_packets,  ///< the link's clean packets cannot hold its message
    misidentified,    ///< the receiver put packets of this link down to another sender, or to none
    wrong_bytes,      ///< no other, but the link's receiver is a destination that got bad data
    crowded_node,     ///< the link's sender has too few packets that are clean on either side
    unknown_offset    ///< an end of the link left the set-up phase without an offset that it needs
  };

  Kind kind = Kind::wrong_bytes;
  Hop hop;
  /// In one frame and in the worst lane.
  std::int64_t clean = 0;
  std::int64_t needed = 0;
};

/// The extremes, over the lanes, of some packets of one frame.
struct LaneCounts {
  std::int64_t least = 0;
  std::int64_t most = 0;
};

/// The packets of one node that the channel let through without a collision.
struct CleanCounts {
  BySide<LaneCounts> toward;
  LaneCounts either_side;
};

/// The same on one link, over all the frames of a trial.
struct LinkCounts {
  Hop hop;
  LaneCounts clean;
};

/// Codewords that nodes tried to decode, where frames can be lost.
struct FrameCount {
  std::int64_t frames = 0;
  std::int64_t lost = 0;

  void add(const FrameCount& other) {
    frames += other.frames;
    lost += other.lost;
  }
};

struct TrialResult {
  /// Source packets due at destinations, and those of them that were wrong or missing. Once a link
  /// has lost a frame, missing packets only lower `achieved`.
  std::int64_t packets_checked = 0;
  std::int64_t packet_errors = 0;
  /// For each source, right packets per slot in the steady state at its worst destination.
  std::vector<double> achieved;
  /// Present if there are errors.
  std::optional<Fault> fault;
  std::optional<Trace> trace;
  /// For each source, the longest that a packet took; for each node, the most that it held.
  std::vector<std::int64_t> delay_slots{};
  std::vector<std::int64_t> buffer_packets{};
  FrameCount frames{};
  /// By node, on a line whose sequences repeat. Sides are those of its `line_order`.
  std::vector<CleanCounts> clean{};
  /// Present if there are errors, or if a link lost a frame.
  std::optional<TraceFailure> failure{};
  /// The links on which a receiver listens, sorted.
  std::vector<LinkCounts> links{};

  /// It must be one of `links`.
  [[nodiscard]] LaneCounts clean_on(Hop hop) const {
    return std::ranges::lower_bound(links, hop, {}, &LinkCounts::hop)->clean;
  }
};

/// One byte to flip on the air: a way to see that the checker notices.
struct Corruption {
  NodeIndex sender = 0;
  std::int64_t period = 0;
  std::int64_t packet = 0;
};

/// Some lanes of one generation of a source, as the checker saw them come out at a destination.
struct BlockArrival {
  int source = 0;
  std::int64_t generation = 0;
  Extent lanes;
  /// Whether every packet of those lanes has the right bytes.
  bool right = false;
  /// Since the frame began in which the source gathered it: the one before it was sent.
  Ticks delay = 0;
};

struct TrialOptions {
  /// With the offsets it fixes the payloads and the losses, so that those two replay a trial.
  std::uint64_t seed = 1;
  bool trace = false;
  std::optional<Corruption> corruption{};
  /// Lanes that share nothing but their offsets are run a band at a time, of about this many
  /// packets in a frame of all nodes. That saves memory, and changes no byte.
  std::int64_t band_packets = 2'000'000;
  /// Where a trace that cannot hold the whole trial begins. By default, with the data.
  std::optional<double> trace_from{};
  /// The mean length of a spell of loss, if losses are not independent.
  std::optional<double> burst{};
  /// Told of each, from the trial's threads. May be empty.
  std::function<void(const BlockArrival&)> on_arrival{};
};

}  // namespace tandemcap
