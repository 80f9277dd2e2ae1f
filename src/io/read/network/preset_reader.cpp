#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/numbers.hpp"
#include "io/read/network/positions.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::io {
namespace {

/// A preset whose size is two numbers, as in grid:3x4.
struct Shape {
  std::string_view name;
  std::string_view first;
  std::string_view second;
  std::string_view example;
  Network (*make)(int, int);
};

constexpr std::array shapes{Shape{"grid", "rows", "columns", "3x4", make_grid},
                            Shape{"tree", "children", "levels", "2x3", make_tree}};

Network read_shape(const Shape& shape, std::string_view size) {
  for (const std::string_view times : {"x", "X", "\u00d7", "*"}) {
    const std::size_t at = size.find(times);
    if (at == std::string_view::npos) continue;
    const auto number = [&](std::string_view text, std::string_view noun) {
      return static_cast<int>(
          parse_integer(text, fmt::format("the {} of a {}", noun, shape.name), {1, limits::nodes}));
    };
    const int first = number(size.substr(0, at), shape.first);
    return shape.make(first, number(size.substr(at + times.size()), shape.second));
  }
  throw InputError(fmt::format("the preset {0} needs its {1} and its {2}, as in {0}:{3}",
                               shape.name, shape.first, shape.second, shape.example));
}

/// A word with no directory and no extension is more likely a mistyped preset than a file.
[[noreturn]] void reject_word(const std::string& word) {
  std::vector<std::string_view> presets = all_names(every_family_name);
  presets.emplace_back("multicast");
  for (const Shape& shape : shapes) presets.push_back(shape.name);
  const std::size_t colon = word.find(':');
  std::string nearest(nearest_name(word.substr(0, colon), presets));
  const auto* shape = std::ranges::find(shapes, nearest, &Shape::name);
  const std::string example = fmt::format(":{}", shape == shapes.end() ? "4" : shape->example);
  if (nearest != "multicast") nearest += colon == std::string::npos ? example : word.substr(colon);
  throw InputError(fmt::format(
      "no such file or preset: {}; did you mean {}? The presets are two-way:M, one-way:M, "
      "gather:M, all-to-all:M, multicast, star:M, ring:M, clique:M, grid:RxC and tree:BxD",
      in_quotes(word), in_quotes(nearest)));
}

}  // namespace

std::optional<Network> find_preset(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::string name = lower_case(trimmed(text.substr(0, colon)));
  const bool sized = colon != std::string_view::npos;
  const std::string_view size = sized ? text.substr(colon + 1) : "";
  if (name == "multicast") {
    if (!sized) return multicast_example();
    throw InputError(
        fmt::format("{}: this preset always has 5 nodes; write just multicast", in_quotes(text)));
  }
  if (const auto* shape = std::ranges::find(shapes, name, &Shape::name); shape != shapes.end())
    return read_shape(*shape, size);
  const std::optional<Family> family = find_name(every_family_name, name);
  if (!family) return std::nullopt;
  if (!sized)
    throw InputError(fmt::format("the preset {0} needs a number of nodes, as in {0}:4", name));
  const std::int64_t nodes =
      parse_integer(size, "the number of nodes of " + name, {2, limits::nodes});
  return make_preset(*family, static_cast<int>(nodes));
}

bool names_file(const std::string& argument) {
  std::error_code ignored;
  if (!std::filesystem::exists(argument, ignored)) return argument == "-";
  try {
    return !find_preset(argument);
  } catch (const InputError&) {
    return true;
  }
}

NetworkDraft load_draft(const std::string& argument, const LinkOptions& options,
                        Warnings& warnings) {
  if (names_file(argument)) return read_draft(Document::read(argument), options, warnings);
  if (const std::optional<Network> preset = find_preset(argument)) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(argument, ignored)) {
      warnings.add(fmt::format("{0} is taken as the preset; write ./{0} for the file of that name",
                               argument));
    }
    NetworkDraft draft{preset->name(), preset->topology(), preset->sources(), preset->name()};
    draft.is_preset = true;
    if (options.range) link_within_range(draft, *options.range, warnings);
    return draft;
  }
  if (!argument.empty() && argument.find_first_of("./") == std::string::npos) reject_word(argument);
  // This says why the file cannot be read.
  return read_draft(Document::read(argument), options, warnings);
}

Network load_network(const std::string& argument, Warnings& warnings) {
  return complete(load_draft(argument, {}, warnings), {}, warnings);
}

}  // namespace tandemcap::io
