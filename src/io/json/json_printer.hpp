#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace tandemcap::io {

/// Indented, but with a list of numbers on one line. Unlike `dump`, it throws std::logic_error for
/// a number that is not finite, and puts U+FFFD for bytes that are not UTF-8.
std::string print_json(const nlohmann::ordered_json& document);

}  // namespace tandemcap::io
