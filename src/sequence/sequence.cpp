#include "tandemcap/sequence/sequence.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "tandemcap/core/limits.hpp"

namespace tandemcap {
namespace {

/// The shortest cycle divides every other, so prime factors can be taken out one at a time.
std::int64_t shortest_cycle(const std::vector<std::uint8_t>& bits) {
  std::int64_t cycle = std::ssize(bits);
  std::int64_t untried = cycle;
  for (std::int64_t prime = 2; untried > 1; ++prime) {
    if (prime * prime > untried) prime = untried;
    for (; untried % prime == 0; untried /= prime) {
      const std::int64_t shorter = cycle / prime;
      if (std::equal(bits.begin() + shorter, bits.begin() + cycle, bits.begin())) cycle = shorter;
    }
  }
  return cycle;
}

/// The first slot from `from` on that holds `bit`, or else the end.
std::int64_t next_slot(const std::vector<std::uint8_t>& bits, std::int64_t from, int bit) {
  const void* found = std::memchr(bits.data() + from, bit, bits.size() - from);
  return found == nullptr ? std::ssize(bits)
                          : static_cast<const std::uint8_t*>(found) - bits.data();
}

}  // namespace

Sequence::Sequence(std::vector<std::uint8_t> bits) : bits_(std::move(bits)) {
  bits_.resize(shortest_cycle(bits_));
  bits_.shrink_to_fit();
  weight_ = std::ranges::count(bits_, 1);
}

std::vector<Burst> Sequence::bursts(std::int64_t slots) const {
  std::vector<Burst> bursts;
  for (std::int64_t base = 0; base < slots && !silent(); base += cycle()) {
    const std::int64_t end = std::min(cycle(), slots - base);
    for (std::int64_t start = next_slot(bits_, 0, 1); start < end;) {
      const std::int64_t stop = std::min(end, next_slot(bits_, start, 0));
      if (bursts.empty() || bursts.back().start + bursts.back().length < base + start) {
        bursts.push_back({base + start, 0});
      }
      bursts.back().length += stop - start;
      start = next_slot(bits_, stop, 1);
    }
  }
  return bursts;
}

std::string Sequence::text(std::int64_t slots) const {
  std::string text(slots, '0');
  for (const Burst& burst : bursts(slots))
    std::fill_n(text.begin() + burst.start, burst.length, '1');
  return text;
}

Sequence Sequence::complement() const {
  std::vector<std::uint8_t> bits = bits_;
  for (std::uint8_t& bit : bits) bit ^= 1U;
  return Sequence(std::move(bits));
}

Sequence Sequence::stretched(int factor) const {
  std::vector<std::uint8_t> bits(cycle() * factor);
  for (std::int64_t slot = 0; slot < cycle(); ++slot) {
    std::fill_n(bits.begin() + slot * factor, std::max(1, factor - 1), bits_[slot]);
  }
  return Sequence(std::move(bits));
}

Schedule Schedule::drawn(RandomSlots random) {
  Schedule schedule{random.frame_slots, {}};
  for (int node = 0; node < std::ssize(random.rules); ++node) {
    std::vector<std::uint8_t> bits(random.frame_slots);
    for (const std::int32_t slot : random.slots_of(node, 0)) bits[slot] = 1;
    schedule.sequences.emplace_back(std::move(bits));
  }
  schedule.random = std::move(random);
  return schedule;
}

const Sequence& Schedule::of(int node) const {
  static const Sequence silence;
  return node >= 0 && node < node_count() ? sequences[node] : silence;
}

std::vector<Fraction> Schedule::duty_factors() const {
  std::vector<Fraction> fractions;
  fractions.reserve(sequences.size());
  for (int node = 0; node < node_count(); ++node) {
    const Fraction lowest = of(node).duty_factor().reduced();
    const std::int64_t denominator = denominators ? (*denominators)[node % 3] : lowest.denominator;
    fractions.push_back({lowest.numerator * denominator / lowest.denominator, denominator});
  }
  return fractions;
}

std::int64_t longest_period(int nodes) {
  return std::min(limits::period, limits::schedule_slots / nodes);
}

}  // namespace tandemcap
