#pragma once

#include <cstdint>
#include <span>

#include "tandemcap/network/topology.hpp"
#include "tandemcap/simulation/offsets.hpp"

// All that passes between a simulated node and the world.
namespace tandemcap {

/// Bytes that are handed to a call are valid until it returns.
using Bytes = std::span<const std::uint8_t>;

/// What a node can ask and do while it is being called. All times are by its own clock, on which a
/// packet lasts `ticks_per_slot`.
class Radio {
 public:
  virtual ~Radio() = default;

  [[nodiscard]] virtual Ticks now() const = 0;
  /// Sets the node's one alarm, in place of any that has not rung yet.
  virtual void wake_after(Ticks wait) = 0;

  /// The receiver is on at first. It gets a packet only if it is on throughout.
  virtual void listen(bool on) = 0;
  /// Whether the receiver is on, and another node within reach is in the middle of a packet.
  [[nodiscard]] virtual bool senses_carrier() const = 0;
  /// In `hear` and `sent`: whether that node got the packet which has just ended. No real radio
  /// knows this for free, so it throws std::logic_error unless the run grants feedback.
  [[nodiscard]] virtual bool acknowledged_by(NodeIndex node) const = 0;

  /// Delivers a source's data, at one of its destinations.
  virtual void hand_over(int source, Bytes data) = 0;
};

/// One node of a scheme. At one instant offers come first, then the ends of packets, then alarms.
class Node {
 public:
  virtual ~Node() = default;

  /// At the start of a run, and at each restart. No alarm is set, and the receiver is on.
  virtual void start(Radio& /*radio*/) {}
  /// One of its own sources has a packet.
  virtual void offer(Radio& radio, int source, Bytes data) = 0;
  /// Its alarm rings. It returns the packet to send now, or no bytes; the radio copies them.
  virtual Bytes wake(Radio& radio) = 0;
  /// A neighbour's packet has arrived whole. Only its bytes can tell whose it is.
  virtual void hear(Radio& radio, Bytes packet) = 0;
  /// The oldest of its own packets on the air has ended.
  virtual void sent(Radio& /*radio*/) {}

  /// Whether it will send nothing until it is given something. A run ends when all are idle.
  [[nodiscard]] virtual bool idle() const = 0;
};

}  // namespace tandemcap
