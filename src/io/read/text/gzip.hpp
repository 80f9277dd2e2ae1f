#pragma once

#include <string>
#include <string_view>

namespace tandemcap::io {

inline constexpr std::string_view gzip_mark = "\x1F\x8B";

/// Every member, joined. Throws InputError if one is damaged, or once the limit on a file's size is
/// passed.
std::string gunzipped(std::string_view bytes, const std::string& origin);

}  // namespace tandemcap::io
