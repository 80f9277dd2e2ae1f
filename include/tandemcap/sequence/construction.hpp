#pragma once

#include <compare>
#include <span>
#include <vector>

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

/// The classes from `first` to just before `end`. A node that is always or never sending needs
/// none.
struct ClassSpan {
  int first = 0;
  int end = 0;

  [[nodiscard]] bool empty() const { return first == end; }
  [[nodiscard]] bool overlaps(ClassSpan other) const {
    return !empty() && !other.empty() && first < other.end && other.first < end;
  }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison with 0
  auto operator<=>(const ClassSpan&) const = default;
};

/// Which classes each node uses. Nodes that share none are shift-invariant.
struct ClassLayout {
  int classes = 0;
  std::vector<ClassSpan> spans;

  /// Node i has class i mod `classes`.
  static ClassLayout in_turn(int nodes, int classes);
  auto operator<=>(const ClassLayout&) const = default;
};

/// The construction for any number of classes. A node counts time in blocks as long as the product
/// of the denominators below its span, and sends in the first n of every d, where d is the product
/// of those within it. The period is the product of them all.
Schedule construct_schedule(const ClassLayout& layout, std::span<const std::int64_t> denominators,
                            std::span<const std::int64_t> numerators);

/// Throws InputError if one is outside [0, 1].
void check_duty_factors(std::span<const Fraction> duty_factors);

/// The schedule with the least denominators that give these duty factors exactly. Throws InputError
/// if one is outside [0, 1] or the period would pass its limit.
Schedule construct_schedule(std::span<const Fraction> duty_factors,
                            Denominators kind = Denominators::per_class);

/// The same, consecutively (2 reach + 1)-wise shift-invariant. Around each of `two_sided`, the
/// nodes that matter to either neighbour are shift-invariant all together.
Schedule construct_schedule(std::span<const Fraction> duty_factors, Denominators kind, int reach,
                            std::span<const int> two_sided = {});

/// The same on any layout in which each node has one class, or none if it always or never sends.
Schedule construct_schedule(std::span<const Fraction> duty_factors, Denominators kind,
                            const ClassLayout& layout);

/// For each node, the first of those before it that it may then share no class with.
std::vector<int> earliest_rivals(int nodes, int reach, std::span<const int> two_sided);

/// A node's sending slots in one period, in groups of equal size that get as many clean packets as
/// one another, toward each side and at every offset. Each block of a constructed sequence is such
/// a group or several; other sequences part only where they all repeat. Groups follow one another.
struct SlotGroups {
  std::vector<std::int32_t> slots;
  std::int64_t count = 1;
};

SlotGroups slot_groups(const Schedule& schedule, int node, int reach = 1);

/// How often the period can be repeated within its limit; 0 if a group of slots is too long for a
/// codeword.
std::int64_t most_repeats(const Schedule& schedule, int reach = 1);

/// Throws InputError, with simpler duty factors to try, if a group is too long for a codeword.
void check_frames(const Schedule& schedule, int reach = 1);

}  // namespace tandemcap
