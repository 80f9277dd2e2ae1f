#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "node/node.h"

namespace tandemcap::test {

using Bytes = std::vector<std::uint8_t>;

/// Tables for a line of three nodes, on which source 1 goes from the first to the last.
class BenchPlan {
 public:
  explicit BenchPlan(std::uint8_t window, std::uint32_t block = 1, std::uint8_t repairs = 8)
      : roles_{{{block, TANDEMCAP_FULL_PACE, 0, 1, 0, repairs, 0},
                {block, TANDEMCAP_FULL_PACE, 1, 1, 1, repairs, 1},
                {0, 0, 2, 1, 1, 0, 1}}},
        plan{roles_.data(),
             rules_.data(),
             0x123456,
             3,
             4,
             static_cast<std::uint16_t>(2 * window + 8),
             window,
             1} {}
  BenchPlan(const BenchPlan&) = delete;
  BenchPlan& operator=(const BenchPlan&) = delete;

 private:
  std::array<tandemcap_role, 3> roles_;
  /// The middle node takes the data as well as relaying it.
  std::array<tandemcap_rule, 3> rules_{{{1, 0, 1, 0}, {1, 1, 1, 1}, {1, 2, 0, 1}}};

 public:
  tandemcap_plan plan;
};

/// A C node whose state a test may set, and whose data is a number. Its memory has no byte to
/// spare, so that a sanitizer sees any step outside it.
class BenchNode {
 public:
  BenchNode(const tandemcap_plan& plan, unsigned node, std::uint32_t boot = 1)
      : plan_(&plan), node_(node), memory_(tandemcap_stream_memory(&plan, node), 0xa5) {
    start(boot);
  }

  void start(std::uint32_t boot) { tandemcap_stream_start(parts(), node_, boot); }
  bool offer(std::uint32_t number, unsigned source = 1) {
    std::array<std::uint8_t, 4> data{};
    for (unsigned i = 0; i < 4; ++i) data[i] = static_cast<std::uint8_t>(number >> 8 * i);
    return tandemcap_stream_offer(parts(), source, data.data()) != 0;
  }
  /// One call, whose wait is added to `slots`.
  Bytes send() {
    Bytes packet(TANDEMCAP_FIXED_BYTES + 2 + 4);
    std::size_t bytes = 0;
    slots += tandemcap_stream_send(parts(), packet.data(), &bytes);
    packet.resize(bytes);
    return packet;
  }
  /// Calls until its next turn, which may be silent.
  Bytes turn() {
    while (state.until_turn > state.wait) send();
    return send();
  }
  void hear(const Bytes& packet) { tandemcap_stream_hear(parts(), packet.data(), packet.size()); }
  std::vector<std::uint32_t> take_all() {
    std::vector<std::uint32_t> numbers;
    for (std::array<std::uint8_t, 4> data{}; tandemcap_stream_take(parts(), data.data()) != 0;) {
      numbers.push_back(0);
      for (unsigned i = 0; i < 4; ++i) numbers.back() |= std::uint32_t{data[i]} << 8 * i;
    }
    return numbers;
  }

  tandemcap_state state{};
  /// When its next call is due.
  std::int64_t slots = 0;

 private:
  const tandemcap_parts* parts() { return &(parts_ = {plan_, &state, &inlet_, memory_.data()}); }

  const tandemcap_plan* plan_;
  unsigned node_;
  tandemcap_inlet inlet_{};
  Bytes memory_;
  tandemcap_parts parts_{};
};

/// Gives a packet the right tag, by the CRC's definition.
inline void retag(Bytes& packet, std::uint32_t key) {
  const std::size_t tagged = packet.size() - 3;
  for (std::size_t i = 0; i < tagged; ++i) {
    key ^= std::uint32_t{packet[i]} << 16U;
    for (int bit = 0; bit < 8; ++bit) key = key << 1U ^ ((key >> 23U) != 0 ? 0x1800063U : 0);
  }
  for (unsigned i = 0; i < 3; ++i) packet[tagged + i] = static_cast<std::uint8_t>(key >> 8 * i);
}

}  // namespace tandemcap::test
