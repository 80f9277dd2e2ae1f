#include "io/read/text/slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

std::string without_joints(std::string_view key) {
  std::string letters = lower_case(key);
  std::erase_if(letters, [](char byte) { return byte == '_' || byte == '-' || byte == ' '; });
  return letters;
}

/// A letter too many or too few, two that changed places, or a wrong one in a word of four or more.
bool is_one_slip_from(std::string_view typed, std::string_view meant) {
  if (typed.size() < 3) return typed == meant;
  const bool short_word = meant.size() < 4;
  while (!typed.empty() && meant.starts_with(typed.front())) {
    typed.remove_prefix(1);
    meant.remove_prefix(1);
  }
  while (!typed.empty() && meant.ends_with(typed.back())) {
    typed.remove_suffix(1);
    meant.remove_suffix(1);
  }
  if (typed.size() + meant.size() <= 1) return true;
  if (typed.size() != meant.size()) return false;
  return typed.size() == 1 ? !short_word
                           : typed.size() == 2 && std::ranges::is_permutation(typed, meant);
}

}  // namespace

std::optional<std::string_view> key_meant_by(std::string_view key,
                                             std::span<const std::string_view> known) {
  constexpr std::size_t long_word = 7;
  constexpr std::size_t longest_key = 40;
  if (key.size() > longest_key) return std::nullopt;
  const std::string typed = without_joints(key);
  for (const std::string_view choice : known) {
    const std::string meant = without_joints(choice);
    if (is_one_slip_from(typed, meant) ||
        (meant.size() >= long_word && likely_name(typed, std::array{std::string_view(meant)})))
      return choice;
  }
  return std::nullopt;
}

std::string misspelt(std::string_view key, std::string_view meant) {
  return fmt::format(R"(the key {} is not known; did you mean "{}"? Correct it, or remove it)",
                     in_quotes(key), meant);
}

}  // namespace tandemcap::io
