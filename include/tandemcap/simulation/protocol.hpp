#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "tandemcap/core/extent.hpp"
#include "tandemcap/core/names.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {

/// How a node tells its neighbours where its frames begin.
enum class Preamble {
  one_frame,  ///< one frame whose packets carry their own position
  paper       ///< a frame of ones, then one frame for each position with a one there
};

inline constexpr std::array<Named<Preamble>, 2> preamble_names{
    {{Preamble::one_frame, "short"}, {Preamble::paper, "paper"}}};

/// One source's packets within a message.
struct Segment {
  int source = 0;
  Extent extent;
};

/// The part of a frame that is coded together, and the parts of the node's blocks that it carries.
/// Packets are dealt out to the codewords like cards, so each part is `count` of them, taken
/// `Role::depth` apart from `first` on.
struct Codeword {
  Extent in_frame;
  Extent own;
  BySide<Extent> relayed;
};

/// What one node of a numbered line does in every frame, in each lane. Its *message* toward a side
/// is its own block followed by the block that it relays that way.
struct Role {
  /// The slot of each packet of the frame, before stretching.
  std::vector<std::int32_t> slots;
  /// For each slot with a packet, its place in the frame.
  std::vector<std::int32_t> places;
  /// When the node is on the air, after stretching.
  Sequence signal;
  /// Each gets as many clean packets as the others. None under the steered code.
  std::vector<Codeword> codewords;

  std::vector<Segment> own;
  std::int64_t own_packets = 0;
  /// By direction of travel: what it passes on, and what it is a destination of. Both are parts of
  /// the message from the neighbour behind.
  BySide<std::vector<Segment>> relayed;
  BySide<std::vector<Segment>> delivered;
  BySide<std::int64_t> relayed_packets;
  /// What the neighbour on that side needs to decode; 0 if it has no use for the message.
  BySide<std::int64_t> needed;

  [[nodiscard]] std::int64_t frame() const { return std::ssize(slots); }
  [[nodiscard]] std::int64_t depth() const { return std::ssize(codewords); }
  [[nodiscard]] std::int64_t message_toward(Side side) const {
    return own_packets + relayed_packets[side];
  }
  /// What is coded: its own block, and the sum of the two that it relays.
  [[nodiscard]] std::int64_t message() const {
    return std::max(message_toward(Side::left), message_toward(Side::right));
  }
};

/// The frames that a trial runs through. A frame is a period, except with loss.
struct Timetable {
  /// In period 0 the nodes only listen to one another's zero packets.
  static constexpr std::int64_t first_preamble = 1;
  /// A frame ends within a period of the receiver's own, whatever the offsets.
  static constexpr std::int64_t periods_per_hop = 2;
  /// Rates are counted over the last periods, when data reaches even the farthest destination.
  static constexpr std::int64_t measured = 3;
  /// What a source sends in a trial, where no frame can be lost and so all fare alike.
  static constexpr std::int64_t most_generations = 24;

  std::int64_t first_data = 0;
  std::int64_t periods = 0;

  /// Which period's worth of a source's data reaches a node this many hops away in that frame.
  /// Negative before the first has come.
  [[nodiscard]] std::int64_t generation(std::int64_t frame, int hops) const {
    return frame - first_data - periods_per_hop * (hops - 1);
  }
  /// Those that arrive there before the trial ends. The last frame completes the one before it.
  [[nodiscard]] std::int64_t generations_due(int hops) const {
    return generation(periods - 2, hops) + 1;
  }
};

Timetable make_timetable(const Network& network, const Plan& plan, Preamble preamble);

/// All that the nodes have agreed in advance, for `run_trial`. It holds no offset and no data.
/// `roles` only describes that, and is empty except on a numbered line.
struct Protocol {
  Network network;
  Plan plan;
  Preamble preamble = Preamble::one_frame;
  Timetable timetable;
  std::vector<Role> roles;
  /// Present under the steered code.
  std::optional<SetUp> set_up{};

  /// Headers and beacons each make it needless.
  [[nodiscard]] bool has_preamble() const { return !plan.headers && !set_up; }
};

/// Packets get headers if the radios need them. Throws InputError for the steered code on lossy
/// links, and WorkLimitError for a codeword that is longer than the field.
Protocol make_protocol(const Network& network, const Plan& plan,
                       Preamble preamble = Preamble::one_frame);

}  // namespace tandemcap
