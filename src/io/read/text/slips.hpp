#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace tandemcap::io {

/// The known key for which this one is plainly a slip, as "max-duty" and "los" are. It is stricter
/// than `likely_name`, since it turns a warning into an error: "hops" is no slip for "loss".
std::optional<std::string_view> key_meant_by(std::string_view key,
                                             std::span<const std::string_view> known);

/// The fault of such a key, and its fix.
std::string misspelt(std::string_view key, std::string_view meant);

}  // namespace tandemcap::io
