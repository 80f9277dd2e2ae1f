#pragma once

#include <cmath>

namespace tandemcap::io {

/// A place in a picture, from the top left, or a step between two.
struct Spot {
  double x = 0;
  double y = 0;
};

inline Spot operator+(Spot a, Spot b) { return {a.x + b.x, a.y + b.y}; }
inline Spot operator-(Spot a, Spot b) { return {a.x - b.x, a.y - b.y}; }
inline Spot operator*(double factor, Spot step) { return {factor * step.x, factor * step.y}; }

inline double distance(Spot a, Spot b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// A step of length 1, clockwise from the right.
inline Spot heading(double radians) { return {std::cos(radians), std::sin(radians)}; }

}  // namespace tandemcap::io
