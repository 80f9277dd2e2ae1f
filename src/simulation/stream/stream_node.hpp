#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "plan/stream/stream_tables.hpp"

namespace tandemcap {

/// The C node with its memory, and nothing else: it has no clock, and meets others only in bytes.
class StreamNode {
 public:
  struct Turn {
    /// Empty if there is nothing to send. It is valid until the next turn.
    std::span<const std::uint8_t> packet;
    /// Slots until the next turn.
    std::uint32_t wait = 0;
  };

  /// The tables must outlive it.
  StreamNode(const StreamTables& tables, NodeIndex node, std::uint32_t boot);

  /// Loses all its memory.
  void restart(std::uint32_t boot);
  /// False if there is no room.
  bool offer(int source, std::span<const std::uint8_t> data);
  Turn send();
  void hear(std::span<const std::uint8_t> packet);
  /// The source of a packet that has arrived, whose data it writes.
  std::optional<int> take(std::span<std::uint8_t> data);

  /// Whether it will send nothing until it is given something.
  [[nodiscard]] bool idle() const { return state_.waiting.count == 0 && state_.window.count == 0; }
  /// Over all its starts.
  [[nodiscard]] std::int64_t dropped() const { return dropped_before_ + state_.dropped; }

 private:
  tandemcap_parts parts() { return {plan_, &state_, inlets_.data(), memory_.data()}; }

  const tandemcap_plan* plan_;
  NodeIndex node_;
  tandemcap_state state_{};
  std::vector<tandemcap_inlet> inlets_;
  std::vector<std::uint8_t> memory_;
  std::vector<std::uint8_t> packet_;
  std::int64_t dropped_before_ = 0;
};

}  // namespace tandemcap
