#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/payload.hpp"
#include "sequence/identification.hpp"
#include "simulation/engine/frames/air_plan.hpp"
#include "tandemcap/core/extent.hpp"

// What passes between a node and the channel. Times are on the node's own clock. A block of packets
// holds the lanes of a Band: packet p of lane l is at p * count + l - first.
namespace tandemcap {

/// The lanes whose bytes are being carried. The others are on the air as well, and collide and are
/// sensed as ever. Only the nested code on a steady channel runs on fewer than all.
using Band = Extent;

/// Undisturbed packets of one burst, a slot apart. They recur in every frame, as the sequences do.
struct Run {
  /// Within the node's frame.
  Ticks start = 0;
  std::int64_t count = 0;
};

struct Header {
  /// Enough to tell a frame from those that clocks less than a frame apart could mistake it for.
  static constexpr int frame_modulus = 4;

  Side from = Side::left;
  int frame = 0;
  int lane = 0;
  std::int32_t place = 0;
};

struct Packet {
  /// Since the node's frame 0 began.
  Ticks start = 0;
  Payload payload = 0;
  std::optional<Header> header{};
};

/// Where a node writes its next frame.
struct Outgoing {
  std::span<Payload> packets;
  /// Where frames can be lost, a block that goes in the headers of each lane: for each source of
  /// the message, 1 if its packets are there, and 0 if they were lost on the way.
  std::span<std::uint8_t> marks;
};

/// From the start of one packet to the end of another.
struct TickSpan {
  Ticks start = 0;
  Ticks end = 0;
};

/// Where a radio files one neighbour's packets, by the place and the lane in their headers.
struct Intake {
  NodeIndex sender = 0;
  /// In each lane. The radio goes to sleep when it has so many in all of them.
  std::int64_t wanted = 0;
  std::span<Payload> packets;
  /// All zeros, and set to 1 for each packet that is filed.
  std::span<std::uint8_t> present;
  /// From the headers. A lane in which nothing came has zeros.
  std::span<std::uint8_t> marks;
};

/// What a radio has filed.
struct Haul {
  /// By lane.
  std::vector<std::int64_t> counts;
  /// One past the last place.
  std::int64_t places = 0;
  /// From the start of the node's own frame with the number of the one that is read.
  TickSpan awake{};
};

/// A standing order to keep what is on the air at the same moments of every frame.
class Tap {
 public:
  virtual ~Tap() = default;

  /// Adds `count` slots in a row, whose packets are stored from `to` on. `start` counts from the
  /// node's frame with the number of the one that is read, so it may lie a frame before or after.
  virtual void pick_up(Ticks start, std::int64_t to, std::int64_t count) = 0;
  /// A slot without an undisturbed packet gives zeros.
  virtual void collect(std::span<Payload> table) const = 0;
  /// On the same scale as `start`.
  [[nodiscard]] virtual TickSpan awake() const = 0;
};

/// Before a node sends frame t, its radio hands it the neighbours' frames t - 2: the latest that
/// have ended by then at any offsets.
class FrameRadio {
 public:
  virtual ~FrameRadio() = default;

  [[nodiscard]] virtual Band band() const = 0;
  /// For packets with headers.
  [[nodiscard]] virtual Haul take(const Intake& intake) const = 0;

  // The rest are for a steady channel, whose frames are all alike.

  /// In order of time.
  [[nodiscard]] virtual std::vector<Run> listen() const = 0;
  /// What it perceives in windows of one slot, a stretch apart from `first` on through a frame.
  /// Anything on the air but exactly one packet, filling the window, is a collision.
  [[nodiscard]] virtual std::vector<Activity> sense(Ticks first) const = 0;
  /// The packet now handed over that began at this moment of one of the node's frames, if any came.
  [[nodiscard]] virtual std::optional<Packet> overhear(Ticks start) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Tap> tap() const = 0;
};

}  // namespace tandemcap
