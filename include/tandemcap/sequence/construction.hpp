#pragma once

#include <span>

#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

enum class Denominators {
  per_class,  ///< one for each class of node number mod 3
  common      ///< the paper's: one d for all, and a period of d^3
};

/// Consecutively 3-wise shift-invariant sequences. With denominators (a, b, c), the three classes
/// count time in blocks of 1, a and a b slots, and a node with numerator n sends in the first n of
/// every d blocks. The period is a b c.
Schedule construct_schedule(const ClassDenominators& denominators,
                            std::span<const std::int64_t> numerators);

/// Throws InputError if one is outside [0, 1].
void check_duty_factors(std::span<const Fraction> duty_factors);

/// The schedule with the least denominators that give these duty factors exactly. Throws InputError
/// if one is outside [0, 1] or the period would pass its limit.
Schedule construct_schedule(std::span<const Fraction> duty_factors,
                            Denominators kind = Denominators::per_class);

/// A node's sending slots in one period, in groups of equal size that each get the same share of
/// clean packets at every offset: the n blocks of a constructed sequence, each of which is such a
/// sequence with numerator 1. Any other sequence is one group. Groups follow one another.
struct SlotGroups {
  std::vector<std::int32_t> slots;
  std::int64_t count = 1;
};

SlotGroups slot_groups(const Schedule& schedule, int node);

/// How often the period can be repeated before a frame or a group of slots outgrows its limit.
std::int64_t most_repeats(const Schedule& schedule);

/// Throws InputError, with simpler duty factors to try, if not even one period fits those limits.
void check_frames(const Schedule& schedule);

}  // namespace tandemcap
