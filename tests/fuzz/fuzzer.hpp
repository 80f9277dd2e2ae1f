#pragma once

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

#include "tandemcap/core/error.hpp"

namespace tandemcap::fuzz {

/// Each fuzzer defines this. Any exception that leaves it is a finding.
void try_input(const std::string& bytes);

inline void require(bool holds) {
  if (!holds) std::abort();
}

/// What `read` returns, or nothing if it refuses the input as users' input is refused.
template <class Read>
auto accepted(const Read& read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace tandemcap::fuzz

// NOLINTNEXTLINE(misc-definitions-in-headers): each fuzzer is one source file
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  tandemcap::fuzz::try_input({data, data + size});
  return 0;
}
