#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "tandemcap/plan/duty_window.hpp"

namespace tandemcap {

/// The slots of one cycle in which a node sends, in order.
class SendingSlots {
 public:
  explicit SendingSlots(const Sequence& sequence);
  SendingSlots(std::int64_t cycle, std::vector<std::int64_t> slots)
      : cycle_(cycle), slots_(std::move(slots)) {}

  /// The packets in the first so many slots.
  [[nodiscard]] std::int64_t before(std::int64_t slots) const;
  /// The most packets in any so many slots in a row.
  [[nodiscard]] std::int64_t most_in(std::int64_t slots) const;
  /// The most packets without a gap. Empty if there is no gap.
  [[nodiscard]] std::optional<std::int64_t> longest_run() const;
  [[nodiscard]] std::int64_t weight() const { return std::ssize(slots_); }

  /// Every slot t becomes t * unit. The unit is coprime to the cycle.
  [[nodiscard]] SendingSlots multiplied(std::int64_t unit) const;
  [[nodiscard]] Sequence sequence() const;

 private:
  std::int64_t cycle_;
  std::vector<std::int64_t> slots_;
};

/// The time on the air in a window of the channel that opens with a slot of the sequence, where
/// `packets(k)` of that sequence's next k slots are sent.
///
/// Some such window is the fullest. And where `packets` gives the most in any k slots, one window
/// has the most for both k and k + 1, so the result is then the exact maximum.
template <class Packets>
double time_on_air(double window, int stretch, const Packets& packets) {
  const double lanes = std::max(1, stretch - 1);
  const auto whole = static_cast<std::int64_t>(window / stretch);
  const double part = std::min(lanes, std::fmod(window, stretch));
  const double time = (lanes - part) * static_cast<double>(packets(whole));
  return part > 0 ? time + part * static_cast<double>(packets(whole + 1)) : time;
}

/// The most of it, for `SendingSlots` or a `RandomRule`.
template <class Slots>
double most_time_on_air(double window, int stretch, const Slots& slots) {
  return time_on_air(window, stretch, [&](std::int64_t count) { return slots.most_in(count); });
}

template <class Slots>
bool keeps(const DutyRule& rule, int stretch, const Slots& slots) {
  return std::ranges::all_of(rule.caps(), [&](const WindowCap& cap) {
    return cap.allows(most_time_on_air(cap.slots, stretch, slots) / cap.slots);
  });
}

}  // namespace tandemcap
