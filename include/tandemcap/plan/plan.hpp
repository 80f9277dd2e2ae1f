#pragma once

#include <optional>
#include <span>
#include <vector>

#include "tandemcap/core/names.hpp"
#include "tandemcap/network/network.hpp"
#include "tandemcap/sequence/correlation.hpp"

namespace tandemcap {

/// How a node fills its frames.
enum class Code {
  nested,  ///< one Reed-Solomon code for both neighbours, whatever the offsets
  steered  ///< each packet in a slot that the node has learned to be clean
};

inline constexpr std::array<Named<Code>, 2> code_names{
    {{Code::nested, "nested"}, {Code::steered, "steered"}}};

/// Where a plan's sequences come from.
enum class PlanFamily {
  classes,  ///< shift-invariant: each link gets the same clean slots at every offset
  spaced,   ///< evenly spaced: each link is sure of its sender's packets less a few meetings
  random,   ///< `Schedule::random`: a frame gets through but for a chance
  given,    ///< the user's own
  /// Those of a `PublishedFamily`, less the packets that a node can do without. Their promise is
  /// that of `spaced`.
  prime,
  extended_prime,
  crt
};

inline constexpr std::array<Named<PlanFamily>, 7> plan_family_names{
    {{PlanFamily::classes, "classes"},
     {PlanFamily::spaced, "spaced"},
     {PlanFamily::random, "random"},
     {PlanFamily::given, "given"},
     {PlanFamily::prime, "prime"},
     {PlanFamily::extended_prime, "extended-prime"},
     {PlanFamily::crt, "crt"}}};

/// What every node is told in advance: when each of them sends, and how much each source puts in.
struct Plan {
  Schedule schedule;

  /// For each source: whole packets in one frame, in each lane.
  std::vector<std::int64_t> packets;
  /// The paper's m for a channel without slot boundaries, or 1.
  int stretch = 1;
  Code code = Code::nested;
  /// Whether packets say who sent them, in which frame and at which position.
  bool headers = false;
  /// The periods of one frame. Above 1 only with loss, where a lane of a frame is one codeword.
  std::int64_t span = 1;
  PlanFamily family = PlanFamily::classes;

  /// The interleaved codewords of one period.
  [[nodiscard]] int lanes() const { return stretch > 1 ? stretch - 1 : 1; }
  /// A frame's length after stretching.
  [[nodiscard]] std::int64_t slots() const { return schedule.period * span * stretch; }
};

/// Channel activity tells senders apart only in the paper's channel.
bool needs_headers(const Network& network);

/// Whether a codeword can fail although the plan is sound: by loss, or by unlucky random slots.
inline bool may_lose_frames(const Network& network, const Plan& plan) {
  return network.radios().lossy() || plan.schedule.random;
}

/// Whether a lane of a frame is one codeword. Otherwise it is dealt out over groups of slots that
/// are sure of equally many clean packets, which only sequences that repeat on a line have.
bool has_one_codeword(const Network& network, const Plan& plan);

/// Whether the field has a point for every packet of every codeword.
bool fits_field(const Network& network, const Plan& plan);

/// The plan for `network.as_numbered_line()`, or the same plan if the network is no line.
Plan straightened(const Network& network, Plan plan);

/// From a sequence for each node, or for each node that sends. Throws InputError for other counts.
Schedule schedule_for(const Network& network, Schedule schedule);

/// The share of a rate that survives stretching: (m - 1) / m, or 1 without it.
constexpr double stretch_efficiency(int stretch) {
  return stretch > 1 ? static_cast<double>(stretch - 1) / stretch : 1;
}

/// For each rate the least k with k / period >= rate. The comparison is made in floating point, so
/// that a rate typed as 4/27 needs exactly 4 packets in 27 slots.
std::vector<std::int64_t> whole_packets(std::span<const double> rates, std::int64_t period);

}  // namespace tandemcap
