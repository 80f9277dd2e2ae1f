#include "io/escape.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

bool is_unsafe(char32_t code) {
  const bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
  const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return control || reorders || code == 0xFFFE || code == 0xFFFF;
}

std::string replaced(std::string_view text, char old, std::string_view with) {
  std::string result;
  for (const char& byte : text) result += byte == old ? with : std::string_view(&byte, 1);
  return result;
}

}  // namespace

std::string printable(std::string_view text) {
  return map_characters(text, [](const Character& character) {
    if (character.code && !is_unsafe(*character.code)) return std::string(character.bytes);
    std::string spelled;
    for (const char byte : character.bytes)
      spelled += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    return spelled;
  });
}

std::string xml_text(std::string_view text) {
  return map_characters(printable(text), [](const Character& character) -> std::string_view {
    switch (character.bytes.front()) {
      case '&':
        return "&amp;";
      case '<':
        return "&lt;";
      case '>':
        return "&gt;";
      case '"':
        return "&quot;";
      default:
        return character.bytes;
    }
  });
}

std::string tex_text(std::string_view text) {
  return map_characters(printable(text), [](const Character& character) -> std::string {
    const char first = character.bytes.front();
    switch (first) {
      case '#':
      case '$':
      case '%':
      case '&':
      case '_':
      case '{':
      case '}':
        return {'\\', first};
      case '\\':
        return "\\textbackslash{}";
      case '<':
        return "\\textless{}";
      case '>':
        return "\\textgreater{}";
      case '|':
        return "\\textbar{}";
      case '^':
        return "\\textasciicircum{}";
      case '~':
        return "\\textasciitilde{}";
      // The default font has no straight quote, and would join the others into ligatures.
      case '"':
        return "\\texttt{\\char34}";
      case '-':
      case '`':
      case '\'':
      case '!':
      case '?':
        return {first, '{', '}'};
      default:
        return std::string(character.bytes);
    }
  });
}

std::string csv_field(std::string_view text) {
  std::string field = printable(text);
  if (trimmed(field).find_first_of("=+-@") == 0) field.insert(0, "'");
  const bool plain = field.find_first_of(",\";#") == std::string::npos && trimmed(field) == field;
  return plain ? field : '"' + replaced(field, '"', "\"\"") + '"';
}

std::string shell_word(std::string_view text) {
  const auto plain = [](char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           std::string_view("0123456789+,-./:_%").find(byte) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
  if (printable(text) == text) return "'" + replaced(text, '\'', "'\\''") + "'";
  return "$'" + printable(replaced(replaced(text, '\\', "\\\\"), '\'', "\\'")) + "'";
}

}  // namespace tandemcap::io
