#include "sequence/windows.hpp"

#include <algorithm>
#include <vector>

namespace tandemcap {

std::int64_t most_shared_slots(std::span<const Window> windows, std::int64_t period) {
  std::vector<std::int64_t> in_a_cycle;
  in_a_cycle.reserve(windows.size());
  const auto shared_so_far = [&](std::int64_t slots) {
    std::int64_t shared = 0;
    for (std::size_t k = in_a_cycle.size(); k-- > 0;) {
      shared += slots / windows[k].cycle * in_a_cycle[k];
      slots = std::min(slots % windows[k].cycle, windows[k].length);
    }
    return shared + slots;
  };
  for (const Window& window : windows) in_a_cycle.push_back(shared_so_far(window.length));
  return shared_so_far(period);
}

}  // namespace tandemcap
