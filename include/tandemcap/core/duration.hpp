#pragma once

namespace tandemcap {

/// A length of time as the user gave it. Seconds become slots only once a slot's length is known.
struct Duration {
  enum class Unit { slots, seconds };

  double amount = 0;
  Unit unit = Unit::slots;

  bool operator==(const Duration&) const = default;
};

}  // namespace tandemcap
