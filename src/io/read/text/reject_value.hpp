#pragma once

#include <fmt/format.h>

#include <string_view>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {

/// Throws an InputError such as "--slot: '0' is too short".
[[noreturn]] inline void reject_value(std::string_view place, std::string_view text,
                                      std::string_view fault) {
  throw InputError(fmt::format("{}: {} {}", place, in_quotes(text), fault));
}

}  // namespace tandemcap::io
