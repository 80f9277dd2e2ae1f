#pragma once

#include <cstdint>
#include <numeric>
#include <string>

namespace tandemcap {

/// An exact ratio with a positive denominator. It stays as written until it is reduced, since the
/// denominator of a duty factor shapes its sequence.
struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  [[nodiscard]] double value() const {
    return static_cast<double>(numerator) / static_cast<double>(denominator);
  }
  [[nodiscard]] Fraction reduced() const {
    const std::int64_t divisor = std::gcd(numerator, denominator);
    return {numerator / divisor, denominator / divisor};
  }
  /// Always "n/d".
  [[nodiscard]] std::string text() const {
    return std::to_string(numerator) + "/" + std::to_string(denominator);
  }
  bool operator==(const Fraction&) const = default;
};

}  // namespace tandemcap
