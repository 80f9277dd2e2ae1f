#pragma once

#include "simulation/schemes/evidence.hpp"

// What the regions' bounds say about a claim. They can refute it, and never confirm it.
namespace tandemcap {

/// Whether a claim of `nested` that only the outer bound allows is open, or false.
enum class BeyondNested { undecided, refuted };

struct BoundsFinding {
  /// Present if nothing is left to simulate.
  std::optional<Judgement> settled{};
  /// Says that only the tolerance lets the rates in.
  std::optional<std::string> caveat{};
};

/// The point lies in the direction of the claimed rates, which are t = 1 on its scale. The margin
/// covers the rounding of rates such as 4/27 that lie exactly on the boundary.
inline bool excludes(const Point& point, double share) {
  return point.upper_bound < share * (1 - 1e-12);
}

/// For a claim that the point excludes.
Judgement refutation(const Network& network, const Claim& claim, const Point& point);

/// For a claim of a coded scheme.
BoundsFinding hold_against_bounds(const Network& network, const Claim& claim, BeyondNested beyond);

}  // namespace tandemcap
