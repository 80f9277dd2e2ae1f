#pragma once

#include <cstdint>
#include <span>
#include <vector>

/// Evenly spaced sequences, for low duty factors. Where their sets of differences are disjoint they
/// are an equi-difference conflict-avoiding code, and two of them meet at most once a period.
namespace tandemcap {

/// Sends at 0, step, 2 step, ... modulo a period, to which the step is coprime.
struct EvenSpacing {
  std::int64_t step = 1;
  std::int64_t weight = 0;
};

/// The most slots of a period in which both send, over all offsets. Linear in the lesser weight.
std::int64_t most_meetings(EvenSpacing one, EvenSpacing other, std::int64_t period);

/// No steps do better: the mean over the offsets, rounded up.
std::int64_t fewest_meetings(std::int64_t weight, std::int64_t other_weight, std::int64_t period);

/// A step for each weight, chosen in turn to meet the earlier ones least among `tries` candidates.
/// Adds the work that it took to `work`.
std::vector<EvenSpacing> choose_spacings(std::span<const std::int64_t> weights, std::int64_t period,
                                         std::int64_t tries, std::int64_t& work);

}  // namespace tandemcap
