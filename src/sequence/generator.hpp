#pragma once

#include <cstdint>
#include <optional>

#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

/// The three numbers that give any slot of a planned sequence. The node sends in slot t if
///
///     (t mod cycle) * multiplier mod cycle < weight.
///
/// The multiplier is coprime to the cycle, so `weight` is the packets in a cycle. With 1 they are
/// one burst, as in the construction by classes. Otherwise they are evenly spaced, and the
/// multiplier is the inverse of their step. The product needs 64 bits.
struct Generator {
  std::int64_t cycle = 1;
  std::int64_t multiplier = 1;
  std::int64_t weight = 0;

  /// Sends at 0, step, 2 step, ... modulo the cycle, to which the step must be coprime.
  static Generator evenly_spaced(std::int64_t cycle, std::int64_t step, std::int64_t weight);

  /// The cycle is within the limit on a period, the multiplier is at most the cycle and coprime to
  /// it, and the weight is at most the cycle. The other members need this.
  [[nodiscard]] bool valid() const;
  [[nodiscard]] bool sends(std::int64_t slot) const {
    return floor_mod(slot, cycle) * multiplier % cycle < weight;
  }
  [[nodiscard]] Sequence sequence() const;
  bool operator==(const Generator&) const = default;
};

/// One that gives exactly this sequence. Every sequence that this library builds has one; the
/// user's own may not.
std::optional<Generator> generator_of(const Sequence& sequence);

/// The value is positive and coprime to the modulus.
std::int64_t inverse_modulo(std::int64_t value, std::int64_t modulus);

}  // namespace tandemcap
