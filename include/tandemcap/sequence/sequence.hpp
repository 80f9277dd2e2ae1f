#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tandemcap/core/fraction.hpp"
#include "tandemcap/core/modulo.hpp"
#include "tandemcap/sequence/random_slots.hpp"

namespace tandemcap {

/// Consecutive slots in which a node sends.
struct Burst {
  std::int64_t start = 0;
  std::int64_t length = 0;
};

/// An endless periodic sequence of zeros and ones, held as its shortest cycle.
/// A node with offset tau sends in slot t if the sequence has a one at t - tau.
class Sequence {
 public:
  /// All zeros: what stands beyond the ends of the line.
  Sequence() : bits_{0} {}
  /// Repeats `bits`, which are 0 or 1 and not empty.
  explicit Sequence(std::vector<std::uint8_t> bits);

  [[nodiscard]] std::int64_t cycle() const { return std::ssize(bits_); }
  [[nodiscard]] bool at(std::int64_t slot) const { return bits_[floor_mod(slot, cycle())] != 0; }
  /// The ones in one cycle, over its length.
  [[nodiscard]] Fraction duty_factor() const { return {weight_, cycle()}; }
  [[nodiscard]] bool silent() const { return weight_ == 0; }
  /// The bursts of the first `slots` slots, in order.
  [[nodiscard]] std::vector<Burst> bursts(std::int64_t slots) const;
  [[nodiscard]] std::string text(std::int64_t slots) const;

  [[nodiscard]] Sequence complement() const;
  /// For a channel without slot boundaries: each zero becomes m zeros, and each one m - 1 ones and
  /// a zero. A factor of 1 changes nothing.
  [[nodiscard]] Sequence stretched(int factor) const;

  bool operator==(const Sequence&) const = default;

 private:
  std::vector<std::uint8_t> bits_;
  std::int64_t weight_ = 0;
};

/// The denominators of nodes 1, 4, 7, ..., of nodes 2, 5, 8, ... and of nodes 3, 6, 9, ...
using ClassDenominators = std::array<std::int64_t, 3>;

/// One protocol sequence for each node.
struct Schedule {
  /// A multiple of every cycle.
  std::int64_t period = 1;
  std::vector<Sequence> sequences;
  /// Present if the sequences come from `construct_schedule` with the paper's three classes.
  std::optional<ClassDenominators> denominators{};
  /// Present if the sequences never repeat. `period` is then a frame, and `sequences` hold only the
  /// first; every frame has as many packets.
  std::optional<RandomSlots> random{};

  static Schedule drawn(RandomSlots random);

  [[nodiscard]] int node_count() const { return static_cast<int>(sequences.size()); }
  /// Silent beyond the ends of the line.
  [[nodiscard]] const Sequence& of(int node) const;
  /// In any slot of the node's own counter.
  [[nodiscard]] bool sends(int node, std::int64_t slot) const {
    return random ? random->sends(node, slot) : of(node).at(slot);
  }
  /// The packets that a node sends in one period.
  [[nodiscard]] std::int64_t frame(int node) const {
    return of(node).duty_factor().numerator * (period / of(node).cycle());
  }
  /// Over the class denominators if there are any, and otherwise in lowest terms.
  [[nodiscard]] std::vector<Fraction> duty_factors() const;
};

/// The longest period that the limits allow on this many nodes.
std::int64_t longest_period(int nodes);

}  // namespace tandemcap
