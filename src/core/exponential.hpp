#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/random.hpp"

namespace tandemcap {

/// Exponential values of mean 1, by the ziggurat method of Marsaglia and Tsang. The area under
/// exp(-x) is covered by a stack of boxes of equal area. A random point of a random box nearly
/// always lies under the box above, and so under the curve, which then need not be computed.
class Exponential {
 public:
  static const Exponential& table();

  double draw(Random& random) const {
    for (;;) {
      const std::uint64_t bits = random.next();
      const std::size_t box = bits % boxes;
      const double x =
          static_cast<double>(static_cast<std::int64_t>(bits >> 11U)) * 0x1p-53 * widths_[box];
      if (x < widths_[box + 1]) [[likely]]
        return x;
      if (const std::optional<double> value = at_edge(box, x, random.uniform())) return *value;
    }
  }

 private:
  static constexpr std::size_t boxes = 256;

  Exponential();
  /// The value for a point that sticks out past the box above, or none if it is over the curve.
  [[nodiscard]] std::optional<double> at_edge(std::size_t box, double x, double uniform) const;

  /// From the bottom up. The lowest box is widened by the area of the tail.
  std::array<double, boxes + 1> widths_{};
  /// exp(-width): where each box but the lowest begins.
  std::array<double, boxes + 1> floors_{};
};

}  // namespace tandemcap
