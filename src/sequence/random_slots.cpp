#include "tandemcap/sequence/random_slots.hpp"

#include <algorithm>
#include <array>

#include "core/random.hpp"
#include "tandemcap/core/modulo.hpp"

namespace tandemcap {

// The fullest window begins with the last slots of one block, and later blocks send at once.
std::int64_t RandomRule::most_in(std::int64_t slots) const {
  if (slots <= weight) return slots;
  const std::int64_t rest = slots - weight;
  return weight + rest / block * weight + std::min(rest % block, weight);
}

std::vector<std::int32_t> RandomSlots::slots_of(int node, std::int64_t frame) const {
  const auto [block, weight, key] = rules[node];
  std::vector<std::int32_t> slots;
  if (weight == 0) return slots;
  const std::int64_t blocks = frame_slots / block;
  slots.reserve(blocks * weight);
  const Random of_node(key);
  // Only the places that a step has written to differ from their slots.
  std::array<std::int64_t, RandomRule::most_weight> places{};
  std::array<std::int64_t, RandomRule::most_weight> contents{};
  for (std::int64_t index = 0; index < blocks; ++index) {
    Random random = of_node.stream(frame * blocks + index);
    for (std::int64_t step = 0; step < weight; ++step) {
      const std::int64_t place = step + random.below(block - step);
      std::int64_t taken = place;
      std::int64_t displaced = step;
      for (std::int64_t earlier = 0; earlier < step; ++earlier) {
        if (places[earlier] == place) taken = contents[earlier];
        if (places[earlier] == step) displaced = contents[earlier];
      }
      places[step] = place;
      contents[step] = displaced;
      slots.push_back(static_cast<std::int32_t>(index * block + taken));
    }
    std::sort(slots.end() - weight, slots.end());
  }
  return slots;
}

bool RandomSlots::sends(int node, std::int64_t slot) const {
  const auto [block, weight, key] = rules[node];
  const std::int64_t blocks = frame_slots / block;
  const std::int64_t in_frame = floor_mod(slot, frame_slots);
  if (in_frame / block == blocks) return false;
  Random random = Random(key).stream(floor_div(slot, frame_slots) * blocks + in_frame / block);
  std::int64_t place = in_frame % block;
  for (std::int64_t step = 0; step < weight; ++step) {
    const std::int64_t other = step + random.below(block - step);
    if (place == other) return true;
    if (place == step) place = other;
  }
  return false;
}

}  // namespace tandemcap
