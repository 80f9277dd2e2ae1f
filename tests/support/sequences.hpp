#pragma once

#include <string_view>
#include <vector>

#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap::test {

/// From rows such as "1100", which have one length.
inline Schedule schedule_of(const std::vector<std::string_view>& rows) {
  Schedule schedule{std::ssize(rows.front()), {}};
  for (const std::string_view row : rows) {
    std::vector<std::uint8_t> bits;
    for (const char digit : row) bits.push_back(digit == '1' ? 1 : 0);
    schedule.sequences.emplace_back(bits);
  }
  return schedule;
}

}  // namespace tandemcap::test
