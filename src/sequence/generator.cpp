#include "sequence/generator.hpp"

#include <numeric>
#include <utility>
#include <vector>

#include "tandemcap/core/limits.hpp"

namespace tandemcap {

Generator Generator::evenly_spaced(std::int64_t cycle, std::int64_t step, std::int64_t weight) {
  return {cycle, cycle == 1 ? 1 : inverse_modulo(step, cycle), weight};
}

bool Generator::valid() const {
  return cycle >= 1 && cycle <= limits::period && multiplier >= 1 && multiplier <= cycle &&
         std::gcd(multiplier, cycle) == 1 && weight >= 0 && weight <= cycle;
}

Sequence Generator::sequence() const {
  std::vector<std::uint8_t> bits(cycle);
  const std::int64_t step = inverse_modulo(multiplier, cycle);
  for (std::int64_t packet = 0; packet < weight; ++packet) bits[packet * step % cycle] = 1;
  return Sequence(std::move(bits));
}

std::optional<Generator> generator_of(const Sequence& sequence) {
  const auto [weight, cycle] = sequence.duty_factor();
  if (weight == 0) return Generator{};
  if (!sequence.at(0)) return std::nullopt;
  if (weight == 1) return Generator{cycle, 1, 1};
  // The step is one of the sending slots. The multiples at and just past the ends rule out most
  // others at once, and the budget keeps a nearly full irregular sequence from taking quadratic
  // time.
  std::int64_t budget = 64 * cycle;
  for (std::int64_t step = 1; step < cycle && budget > 0; ++step) {
    if (!sequence.at(step) || sequence.at(step * weight) || sequence.at(-step)) continue;
    std::int64_t packet = weight - 1;
    for (; packet > 1 && sequence.at(packet * step); --packet) --budget;
    if (packet == 1 && std::gcd(step, cycle) == 1)
      return Generator::evenly_spaced(cycle, step, weight);
  }
  return std::nullopt;
}

std::int64_t inverse_modulo(std::int64_t value, std::int64_t modulus) {
  std::int64_t rest = modulus;
  std::int64_t factor = 0;
  for (std::int64_t next_factor = 1; value != 0;) {
    const std::int64_t quotient = rest / value;
    rest = std::exchange(value, rest - quotient * value);
    factor = std::exchange(next_factor, factor - quotient * next_factor);
  }
  return floor_mod(factor, modulus);
}

}  // namespace tandemcap
