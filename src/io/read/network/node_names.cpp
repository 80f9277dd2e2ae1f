#include "io/read/network/node_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/numbers.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

/// An accented letter is one character, or a letter and a combining mark. Both become "?".
std::string outline_of(std::string_view name) {
  constexpr char32_t full_width_offset = 0xFEE0;
  std::string outline;
  while (!name.empty()) {
    const Character character = first_character(name);
    const char32_t code = character.code.value_or(0);
    if (code >= 0xFF01 && code <= 0xFF5E) {
      outline += static_cast<char>(code - full_width_offset);
    } else if (code >= 0x300 && code <= 0x36F && !outline.empty()) {
      outline.back() = '?';
    } else {
      outline += code >= 0xC0 && code <= 0x24F ? "?" : character.bytes;
    }
    name.remove_prefix(character.bytes.size());
  }
  return lower_case(outline.substr(0, outline.find_last_not_of(".,;:") + 1));
}

}  // namespace

std::optional<std::int64_t> spelled_number(std::string_view text) {
  constexpr std::int64_t largest = 999'999'999'999'999;
  // "1e5" and "12-3" are more likely a hexadecimal address and a label.
  const bool plain = text.find_first_not_of("0123456789.") == std::string_view::npos;
  if (text.empty() || (!plain && text.find("e+") == std::string_view::npos &&
                       text.find("E+") == std::string_view::npos)) {
    return std::nullopt;
  }
  try {
    return parse_integer(text, {}, {0, largest});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<NodeIndex> node_called(const Topology& topology, std::string_view name) {
  if (const auto node = topology.find_node(name)) return node;
  const std::optional<std::int64_t> number = spelled_number(trimmed(name));
  return topology.find_node(number ? std::to_string(*number) : std::string(trimmed(name)));
}

std::string unknown_node(const Topology& topology, std::string_view name) {
  if (!topology.named()) {
    return fmt::format("there is no node {}; the nodes are counted from 1 to {}", in_quotes(name),
                       topology.node_count());
  }
  const std::vector<std::string>& names = topology.nodes().names;
  constexpr std::size_t longest_compared = 60;
  std::vector<std::string_view> choices;
  for (const std::string_view known : names) {
    if (known.size() <= longest_compared) choices.push_back(known);
  }
  const bool comparable = name.size() <= longest_compared && !spelled_number(name);
  const auto guess = comparable ? likely_name(name, choices) : std::nullopt;
  return fmt::format("there is no node {}; {}the nodes are {}", in_quotes(name),
                     guess ? fmt::format("did you mean {}? In all, ", in_quotes(*guess)) : "",
                     some_names(names));
}

std::string some_names(const std::vector<std::string>& names) {
  constexpr std::size_t most_shown = 8;
  const std::size_t shown = std::min(names.size(), most_shown);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i)
    text += (i == 0 ? "" : i + 1 == names.size() ? " and " : ", ") + in_quotes(names[i]);
  return shown < names.size() ? fmt::format("{} and {} more", text, names.size() - shown) : text;
}

std::string some_names(const Topology& topology, std::span<const NodeIndex> nodes) {
  std::vector<std::string> names;
  for (const NodeIndex node : nodes) names.push_back(topology.name_of(node));
  return some_names(names);
}

std::vector<std::string> lookalikes_among(const std::vector<std::string>& names) {
  std::unordered_map<std::string, const std::string*> by_outline;
  for (const std::string& name : names) {
    const auto [earlier, is_new] = by_outline.try_emplace(outline_of(name), &name);
    if (!is_new) return {*earlier->second, name};
  }
  return {};
}

std::optional<std::string> fault_of_name(std::string_view name) {
  if (trimmed(name).empty()) return "a node's name is empty; give it one";
  if (character_count(name) <= limits::name_bytes) return std::nullopt;
  return fmt::format("the name {} has more than {} characters, which is the limit; shorten it",
                     in_quotes(name), limits::name_bytes);
}

}  // namespace tandemcap::io
