#pragma once

#include <string>
#include <vector>

#include "tandemcap/plan/plan.hpp"

namespace tandemcap {

/// The code works on 16-bit symbols, so an odd byte of a packet carries nothing.
inline constexpr int symbol_bytes = 2;

/// The phase before the steered code, in which nodes learn one another's offsets from beacons.
///
/// A node sends one beacon in every cycle. The cycles of the 2r + 1 nodes that contend for a link
/// at reach r are distinct primes of at least 4r + 1, so each of the 2r others overlaps at most two
/// of any 4r + 1 beacons in a row, and one gets through. Offsets have to travel r + 2 hops.
struct SetUp {
  /// In slots, by place on the line modulo their count.
  std::vector<std::int64_t> cycles;
  /// On each node's own clock. All nodes are in the phase together for all but one of them.
  std::int64_t frames = 0;

  [[nodiscard]] std::int64_t cycle_of(NodeIndex node) const { return cycles[node % cycles.size()]; }
};

SetUp set_up_phase(const Network& network, const Plan& plan);

/// The frames before data, with the short preamble.
std::int64_t frames_before_data(const Network& network, const Plan& plan);

/// The codewords that share each lane of the node's frame.
std::int64_t interleaving_depth(const Network& network, const Plan& plan, NodeIndex node);

/// For each source, in packets per slot of the channel.
std::vector<double> planned_rates(const Plan& plan);

/// For each node, the share of those slots in which it sends.
std::vector<double> sending_shares(const Plan& plan);

/// A packet waits at most a frame for the next one to begin. A relay sends it on two frames later,
/// by its own clock, and the last sender's frame ends one frame after it began. Two clocks differ
/// by less than a frame, which counts unless the source is that last sender.
constexpr std::int64_t delay_in_frames(int hops) { return hops == 1 ? 2 : 2 * hops + 1; }

/// What a plan guarantees at every offset. Slots are those of the channel, guard slots included.
struct Promises {
  /// For each source: from when a packet is handed to it, at its steady rate, until its last
  /// destination has it. 0 for a silent source.
  std::vector<std::int64_t> delay_slots;
  /// For each node: the most packets that it holds at once.
  std::vector<std::int64_t> buffer_packets;
  /// For each node: the most of its time that its receiver is on after start-up.
  std::vector<double> listening{};
  /// From when the first node is switched on until every node sends data.
  std::int64_t start_up_slots = 0;
  /// What each packet carries beside its payload.
  int header_bytes = 0;
  /// The fewest bytes that a slot must hold: for a header and one symbol of data, for the preamble,
  /// or for a beacon.
  int least_payload = 0;
};

/// A figure in a stored plan that is better than what follows from the plan. It forbids a
/// confirmation.
struct Overclaim {
  /// With the place, both values and the fix.
  std::string text;
  /// False if the plan's own figure is only a bound, so that the stated one might still hold.
  bool disproved = true;
};

/// The `delay_slots` alone.
std::vector<std::int64_t> delays_of(const Network& network, const Plan& plan);

Promises promises_of(const Network& network, const Plan& plan);

}  // namespace tandemcap
