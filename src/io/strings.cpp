#include "io/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

namespace tandemcap::io {
namespace {

bool begins_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

}  // namespace

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(whitespace), text.size()));
  return text.substr(0, text.find_last_not_of(whitespace) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    pieces.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return pieces;
}

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return {lead, text.substr(0, 1)};
  const Character invalid{std::nullopt, text.substr(0, 1)};
  if (length == 1 || length > 4 || length > text.size()) return invalid;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (begins_character(byte)) return invalid;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 3> least_for_length{0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < least_for_length[length - 2] || code > 0x10FFFF || surrogate) return invalid;
  return {code, text.substr(0, length)};
}

bool is_exotic_space(char32_t code) {
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
         code == 0xFEFF;
}

std::int64_t character_count(std::string_view text) {
  return std::ranges::count_if(text, begins_character);
}

std::string shortened(std::string_view text, std::size_t characters) {
  if (static_cast<std::size_t>(character_count(text)) <= characters) {
    return std::string(text);
  }
  const std::size_t kept = std::max<std::size_t>(characters, 3) - 3;
  const std::size_t head = (kept + 1) / 2;
  const std::size_t tail_start = static_cast<std::size_t>(character_count(text)) - kept / 2;
  std::size_t seen = 0;
  return map_characters(text, [&](const Character& character) -> std::string_view {
    const std::size_t place = seen++;
    if (place < head || place >= tail_start) return character.bytes;
    return place == head ? "..." : "";
  });
}

std::string position_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return fmt::format("line {}, column {}", std::ranges::count(before, '\n') + 1,
                     character_count(line) + 1);
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace tandemcap::io
