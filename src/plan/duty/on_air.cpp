#include "plan/duty/on_air.hpp"

#include <utility>

namespace tandemcap {

SendingSlots::SendingSlots(const Sequence& sequence) : cycle_(sequence.cycle()) {
  for (const Burst& burst : sequence.bursts(cycle_)) {
    for (std::int64_t i = 0; i < burst.length; ++i) slots_.push_back(burst.start + i);
  }
}

std::int64_t SendingSlots::before(std::int64_t slots) const {
  return slots / cycle_ * weight() +
         (std::ranges::lower_bound(slots_, slots % cycle_) - slots_.begin());
}

std::int64_t SendingSlots::most_in(std::int64_t slots) const {
  const auto slot = [&](std::int64_t packet) {
    return packet < weight() ? slots_[packet] : slots_[packet - weight()] + cycle_;
  };
  const std::int64_t rest = slots % cycle_;
  std::int64_t most = 0;
  for (std::int64_t first = 0; first < weight(); ++first) {
    while (slot(first + most) < slots_[first] + rest) ++most;
  }
  return slots / cycle_ * weight() + most;
}

std::optional<std::int64_t> SendingSlots::longest_run() const {
  if (weight() == cycle_) return std::nullopt;
  std::int64_t longest = 0;
  // Two rounds, for the run that crosses the end of the cycle.
  for (std::int64_t i = 0, run = 0; i < 2 * weight(); ++i) {
    const bool adjoins = i > 0 && (slots_[(i - 1) % weight()] + 1) % cycle_ == slots_[i % weight()];
    run = adjoins ? run + 1 : 1;
    longest = std::max(longest, run);
  }
  return longest;
}

SendingSlots SendingSlots::multiplied(std::int64_t unit) const {
  SendingSlots moved = *this;
  for (std::int64_t& slot : moved.slots_) slot = slot * unit % cycle_;
  std::ranges::sort(moved.slots_);
  return moved;
}

Sequence SendingSlots::sequence() const {
  std::vector<std::uint8_t> bits(cycle_);
  for (const std::int64_t slot : slots_) bits[slot] = 1;
  return Sequence(std::move(bits));
}

}  // namespace tandemcap
