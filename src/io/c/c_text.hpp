#pragma once

#include <cctype>
#include <string>
#include <string_view>

#include "io/escape.hpp"
#include "io/strings.hpp"

// What the exported C files share.
namespace tandemcap::io {

/// Parts whatever would open or close a comment, or begin a trigraph.
inline std::string c_comment_text(std::string_view text) {
  std::string safe;
  for (const char c : printable(shortened(text, 400))) {
    const char last = safe.empty() ? ' ' : safe.back();
    if ((last == '*' && c == '/') || (last == '/' && c == '*') || (last == '?' && c == '?'))
      safe += ' ';
    safe += c;
  }
  return safe;
}

/// Puts the prefix in place of the "tandemcap" of each name, and in capitals for "TANDEMCAP".
inline std::string with_prefix(std::string code, std::string_view prefix) {
  const auto rename = [&](std::string_view old, const std::string& given) {
    for (auto at = code.find(old); at != std::string::npos; at = code.find(old, at + given.size()))
      code.replace(at, old.size(), given);
  };
  std::string capitals(prefix);
  for (char& c : capitals) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  rename("TANDEMCAP_", capitals + '_');
  rename("tandemcap_", std::string(prefix) + '_');
  return code;
}

}  // namespace tandemcap::io
