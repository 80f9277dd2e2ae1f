#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tandemcap {

/// One row of a table that spells an enumeration for users.
template <class Enum>
struct Named {
  Enum value;
  std::string_view name;
};

/// ASCII letters in lower case; other bytes unchanged.
std::string lower_case(std::string_view text);

/// The text in single quotes, cut short if it is long: for showing users' values in messages.
std::string in_quotes(std::string_view text);

/// The choice with the least edit distance from `word`. There must be a choice.
std::string_view nearest_name(std::string_view word, std::span<const std::string_view> choices);

/// That choice, if it is so near that `word` may be a slip for it.
std::optional<std::string_view> likely_name(std::string_view word,
                                            std::span<const std::string_view> choices);

/// Throws an InputError such as "unknown scheme 'nestd'; did you mean 'nested'? ...".
[[noreturn]] void reject_name(std::string_view kind, std::string_view word,
                              std::span<const std::string_view> choices);

/// A table is any range of such rows.
template <class Table>
using ValueIn = decltype(Table::value_type::value);

template <class Table>
std::string_view name_in(const Table& table, ValueIn<Table> value) {
  for (const auto& row : table) {
    if (row.value == value) return row.name;
  }
  return {};
}

/// Ignores letter case.
template <class Table>
std::optional<ValueIn<Table>> find_name(const Table& table, std::string_view word) {
  const std::string lowered = lower_case(word);
  for (const auto& row : table) {
    if (row.name == lowered) return row.value;
  }
  return std::nullopt;
}

template <class Table>
std::vector<std::string_view> all_names(const Table& table) {
  std::vector<std::string_view> names;
  names.reserve(table.size());
  for (const auto& row : table) names.push_back(row.name);
  return names;
}

template <class Table>
ValueIn<Table> parse_name(const Table& table, std::string_view kind, std::string_view word) {
  if (const auto value = find_name(table, word)) return *value;
  reject_name(kind, word, all_names(table));
}

}  // namespace tandemcap
