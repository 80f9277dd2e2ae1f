#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tandemcap/plan/plan.hpp"

/// Duty rules count over a window, such as an hour, which may be far shorter than a period.
namespace tandemcap {

/// A cap on the share of any window in which a node sends.
struct DutyRule {
  /// In slots of the channel. It need not be whole.
  double window = 1;
  double max_duty = 1;

  /// Rounding does not break it.
  [[nodiscard]] bool allows(double share) const { return share <= max_duty * (1 + 1e-12); }
};

/// Throws InputError for a time without the length of a slot, or for less than one slot.
double window_slots(Duration window, std::optional<double> slot_seconds);

/// Empty unless the radios have both a window and a cap.
std::optional<DutyRule> duty_rule(const Radios& radios, std::optional<double> slot_seconds);

/// The slots of the window for which a plan states its worst: the radios' own, or else an hour.
/// Empty if there is neither that nor the length of a slot.
std::optional<double> stated_window(const Radios& radios, std::optional<double> slot_seconds);

/// For each node, the largest share of a window of so many slots in which it sends, start-up
/// included. It is exact for sequences that repeat, and a proved bound for random ones.
std::vector<double> worst_windows(const Network& network, const Plan& plan, double window);

/// For each node, the most slots in a row in which it sends after start-up; a bound for random
/// sequences. Empty for a node that never pauses.
std::vector<std::optional<std::int64_t>> longest_bursts(const Plan& plan);

}  // namespace tandemcap
