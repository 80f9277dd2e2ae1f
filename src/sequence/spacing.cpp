#include "sequence/spacing.hpp"

#include <algorithm>
#include <limits>
#include <numbers>
#include <numeric>
#include <utility>

#include "sequence/generator.hpp"

namespace tandemcap {
namespace {

/// The first `count` multiples of `step` modulo the period, rising. By the three-gap theorem, the
/// way from each to the next is that from 0 to the lowest, from the highest to 0, or both.
std::vector<std::int64_t> rising_multiples(std::int64_t step, std::int64_t count,
                                           std::int64_t period) {
  struct Gap {
    std::int64_t multiples = 0;
    std::int64_t slots = 0;
  };
  Gap after_zero{count, period};
  Gap before_zero{count, period};
  for (std::int64_t multiple = 1, slot = step; multiple < count; ++multiple) {
    if (slot < after_zero.slots) after_zero = {multiple, slot};
    if (period - slot < before_zero.slots) before_zero = {multiple, period - slot};
    slot += slot + step < period ? step : step - period;
  }
  std::vector<std::int64_t> slots(count);
  std::int64_t multiple = 0;
  std::int64_t slot = 0;
  for (std::int64_t& next : slots) {
    next = slot;
    const bool forward = multiple + after_zero.multiples < count;
    if (forward || multiple < before_zero.multiples) {
      multiple += after_zero.multiples;
      slot += after_zero.slots;
    }
    if (!forward) {
      multiple -= before_zero.multiples;
      slot += before_zero.slots;
    }
  }
  return slots;
}

}  // namespace

// Dividing by the heavier one's step turns it into a single burst, which slides over the other.
std::int64_t most_meetings(EvenSpacing one, EvenSpacing other, std::int64_t period) {
  if (one.weight > other.weight) std::swap(one, other);
  const std::int64_t ratio = one.step * inverse_modulo(other.step, period) % period;
  const std::vector<std::int64_t> slots = rising_multiples(ratio, one.weight, period);
  const auto slot = [&](std::int64_t packet) {
    return packet < one.weight ? slots[packet] : slots[packet - one.weight] + period;
  };
  std::int64_t most = 0;
  for (std::int64_t first = 0; first < one.weight; ++first) {
    while (most < one.weight && slot(first + most) < slots[first] + other.weight) ++most;
  }
  return most;
}

std::int64_t fewest_meetings(std::int64_t weight, std::int64_t other_weight, std::int64_t period) {
  return ceil_div(weight * other_weight, period);
}

std::vector<EvenSpacing> choose_spacings(std::span<const std::int64_t> weights, std::int64_t period,
                                         std::int64_t tries, std::int64_t& work) {
  // Neighbouring steps behave alike, so the candidates go round the period by the golden ratio.
  auto stride = static_cast<std::int64_t>(static_cast<double>(period) / std::numbers::phi);
  while (std::gcd(stride, period) != 1) ++stride;
  std::vector<EvenSpacing> chosen;
  std::int64_t step = 0;
  for (const std::int64_t weight : weights) {
    EvenSpacing best{1, weight};
    std::int64_t least_excess = chosen.empty() ? 0 : std::numeric_limits<std::int64_t>::max();
    for (std::int64_t turn = 0; turn < std::min(tries, period) && least_excess > 0; ++turn) {
      step = (step + stride) % period;
      if (step == 0 || std::gcd(step, period) != 1) continue;
      std::int64_t excess = 0;
      for (auto other = chosen.begin(); other != chosen.end() && excess < least_excess; ++other) {
        work += 8 + 2 * std::min(weight, other->weight);
        excess += most_meetings({step, weight}, *other, period) -
                  fewest_meetings(weight, other->weight, period);
      }
      if (excess >= least_excess) continue;
      least_excess = excess;
      best.step = step;
    }
    chosen.push_back(best);
  }
  return chosen;
}

}  // namespace tandemcap
