#pragma once

#include <cmath>

/// A bound that is printed with few digits must still be a bound, so it is rounded outward. What
/// only the last bits lift above a round number stays there.
namespace tandemcap {

/// To so many significant digits.
inline double rounded_up(double value, int digits) {
  if (!std::isnormal(value)) return value;
  const double step = std::pow(10, std::floor(std::log10(std::abs(value))) + 1 - digits);
  return std::ceil(value / step - 1e-9 * std::abs(value / step)) * step;
}

inline double rounded_down(double value, int digits) { return -rounded_up(-value, digits); }

}  // namespace tandemcap
