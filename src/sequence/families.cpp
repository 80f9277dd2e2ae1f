#include "tandemcap/sequence/families.hpp"

#include <fmt/format.h>

#include <utility>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap {
namespace {

std::int64_t least_prime_from(std::int64_t number) {
  for (std::int64_t divisor = 2; divisor * divisor <= number; ++divisor) {
    if (number % divisor != 0) continue;
    ++number;
    divisor = 1;
  }
  return number;
}

}  // namespace

Schedule published_sequences(PublishedFamily family, int users, std::optional<std::int64_t> q) {
  if (users < 2 || users > limits::nodes)
    throw InputError(fmt::format("there are {} users; give 2 to {}", users, limits::nodes));
  const std::int64_t p = least_prime_from(users);
  const bool crt = family == PublishedFamily::crt;
  const std::int64_t block = family == PublishedFamily::prime ? p : crt && q ? *q : 2 * p - 1;
  if (crt && (block < 1 || block % p == 0)) {
    throw InputError(
        fmt::format("q is {}, and must be positive and coprime to p = {}; give one such as {}",
                    block, p, 2 * p - 1));
  }
  if (block > longest_period(users) / p) {
    throw InputError(
        fmt::format("the period would be {} x {} slots, and the limit for {} sequences is {}; give "
                    "fewer users{}",
                    p, block, users, longest_period(users), crt ? ", or a smaller q" : ""));
  }
  Schedule schedule{p * block, {}};
  for (std::int64_t g = 0; g < users; ++g) {
    std::vector<std::uint8_t> bits(schedule.period);
    if (crt) {
      for (std::int64_t t = 0; t < schedule.period; ++t)
        bits[t] = t % p == g * (t % block) % p ? 1 : 0;
    } else {
      for (std::int64_t j = 0; j < p; ++j) bits[j * block + g * j % p] = 1;
    }
    schedule.sequences.emplace_back(std::move(bits));
  }
  return schedule;
}

}  // namespace tandemcap
