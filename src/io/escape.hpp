#pragma once

#include <string>
#include <string_view>

/// Users' text stays text. Each function takes any bytes.
namespace tandemcap::io {

/// For terminals. Control characters, those that reorder text, and bytes that are not UTF-8 are
/// spelled out, as in \x1b.
std::string printable(std::string_view text);

/// For XML content and attributes.
std::string xml_text(std::string_view text);

std::string tex_text(std::string_view text);

/// Quoted if need be, and behind an apostrophe if a spreadsheet would run it as a formula.
std::string csv_field(std::string_view text);

/// One word for bash.
std::string shell_word(std::string_view text);

}  // namespace tandemcap::io
