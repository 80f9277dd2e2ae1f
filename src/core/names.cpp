#include "tandemcap/core/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "tandemcap/core/error.hpp"

namespace tandemcap {
namespace {

constexpr std::size_t longest_quotation = 60;

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

/// An abbreviation is at no distance.
std::size_t distance_to_name(std::string_view word, std::string_view choice) {
  const std::string typed = lower_case(word.substr(0, longest_quotation));
  const std::string name = lower_case(choice);
  return typed.size() >= 3 && name.starts_with(typed) ? 0 : edit_distance(typed, name);
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lowered;
}

std::string in_quotes(std::string_view text) {
  if (text.size() <= longest_quotation) return fmt::format("'{}'", text);
  std::size_t end = longest_quotation;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;
  return fmt::format("'{}...'", text.substr(0, end));
}

std::string_view nearest_name(std::string_view word, std::span<const std::string_view> choices) {
  return *std::ranges::min_element(
      choices, {}, [&](std::string_view choice) { return distance_to_name(word, choice); });
}

std::optional<std::string_view> likely_name(std::string_view word,
                                            std::span<const std::string_view> choices) {
  if (choices.empty()) return std::nullopt;
  const std::string_view nearest = nearest_name(word, choices);
  // Two letters that changed places are two edits.
  const std::size_t most = word.size() < 4 ? 1 : std::max<std::size_t>(2, word.size() / 3);
  return distance_to_name(word, nearest) <= most ? std::optional(nearest) : std::nullopt;
}

void reject_name(std::string_view kind, std::string_view word,
                 std::span<const std::string_view> choices) {
  const std::optional<std::string_view> guess = likely_name(word, choices);
  throw InputError(fmt::format("unknown {} {}; {} choices are {}", kind, in_quotes(word),
                               guess ? fmt::format("did you mean '{}'? The", *guess) : "the",
                               fmt::join(choices, ", ")));
}

}  // namespace tandemcap
