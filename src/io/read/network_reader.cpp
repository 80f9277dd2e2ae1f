#include "io/read/network_reader.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/read/json_parser.hpp"
#include "io/read/radio_reader.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/presets.hpp"

namespace tandemcap::io {
namespace {

std::string read_name(const Field& object) {
  const std::optional<Field> field = object.find("name");
  if (!field || field->is_blank()) return {};
  std::string name = field->text();
  if (const std::int64_t length = character_count(name); length > limits::name_bytes) {
    field->reject(fmt::format("it has {} characters, and the limit is {}; shorten it", length,
                              limits::name_bytes));
  }
  return name;
}

/// The network checks the range, and has advice for nodes counted from 0.
NodeIndex read_node(const Field& field, int nodes) {
  try {
    return field.integer({0, limits::nodes}) - 1;
  } catch (const InputError&) {
    return field.integer({1, nodes}) - 1;  // throws again, with the range that applies
  }
}

Source read_source(const Field& object, int nodes, Warnings& warnings) {
  object.warn_of_keys_beyond({"from", "to", "name", "description"}, warnings);
  Source source{read_node(object.at("from"), nodes), {}, read_name(object)};
  const Field to = object.at("to");
  for (std::size_t i = 0; i < to.size(); ++i) source.to.push_back(read_node(to.item(i), nodes));
  return source;
}

Network read_object(const Field& object, Warnings& warnings) {
  object.warn_of_keys_beyond({"nodes", "sources", "name", "description", "loss", "interference",
                              "max_duty", "duty_window", "format", "version", "$schema"},
                             warnings);
  const int nodes = object.at("nodes").integer({2, limits::nodes});
  const Field list = object.at("sources");
  if (list.size() == 0 || list.size() > limits::sources) {
    list.reject(fmt::format("there are {}; list 1 to {}", list.size(), limits::sources));
  }
  std::vector<Source> sources;
  for (std::size_t j = 0; j < list.size(); ++j)
    sources.push_back(read_source(list.item(j, "source"), nodes, warnings));
  std::string name = read_name(object);
  Radios radios = read_radios(object, nodes);
  try {
    return {nodes, std::move(sources), std::move(name), std::move(radios)};
  } catch (const InputError& error) {
    object.reject(error.what());
  }
}

/// A word with no directory and no extension is more likely a mistyped preset than a file.
[[noreturn]] void reject_word(const std::string& word) {
  std::vector<std::string_view> presets = all_names(family_names);
  presets.emplace_back("multicast");
  const std::size_t colon = word.find(':');
  const std::string_view nearest = nearest_name(word.substr(0, colon), presets);
  const std::string length = colon == std::string::npos ? ":4" : word.substr(colon);
  throw InputError(fmt::format(
      "no such file or preset: {}; did you mean {}? The presets are two-way:M, one-way:M, "
      "gather:M, "
      "all-to-all:M and multicast",
      in_quotes(word), in_quotes(std::string(nearest) + (nearest == "multicast" ? "" : length))));
}

}  // namespace

Network read_embedded_network(const Field& result, Warnings& warnings) {
  const Field field = result.at("network");
  if (!field.is_string()) return read_object(field, warnings);
  if (auto preset = find_preset(field.text())) return std::move(*preset);
  field.reject(fmt::format("{} is not a preset; give one such as two-way:4, or an object",
                           in_quotes(field.text())));
}

Network read_network(const Document& document, Warnings& warnings) {
  const nlohmann::json json = parse_json(document);
  const Field root(json, document.origin());
  const std::string kind = file_kind(root);
  if (root.find("network") && !root.find("sources")) return read_embedded_network(root, warnings);
  if (kind != "network") {
    root.reject(
        fmt::format("this result of {} holds no network; give a network file, or a result of rate, "
                    "region or verify",
                    in_quotes(kind)));
  }
  return read_object(root, warnings);
}

std::optional<Network> find_preset(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::string name = lower_case(trimmed(text.substr(0, colon)));
  if (name == "multicast") {
    if (colon == std::string_view::npos) return multicast_example();
    throw InputError(
        fmt::format("{}: this preset always has 5 nodes; write just multicast", in_quotes(text)));
  }
  const std::optional<Family> family = find_name(family_names, name);
  if (!family) return std::nullopt;
  if (colon == std::string_view::npos) {
    throw InputError(fmt::format("the preset {0} needs a number of nodes, as in {0}:4", name));
  }
  const std::int64_t nodes =
      parse_integer(text.substr(colon + 1), "the number of nodes of " + name, {2, limits::nodes});
  return make_preset(*family, static_cast<int>(nodes));
}

Network load_network(const std::string& argument, Warnings& warnings) {
  std::error_code ignored;
  const bool exists = std::filesystem::exists(argument, ignored);
  try {
    if (auto preset = find_preset(argument)) {
      if (std::filesystem::is_regular_file(argument, ignored)) {
        warnings.add(fmt::format(
            "{0} is taken as the preset; write ./{0} for the file of that name", argument));
      }
      return std::move(*preset);
    }
  } catch (const InputError&) {
    if (!exists) throw;
  }
  if (!exists && argument != "-" && !argument.empty() &&
      argument.find_first_of("./") == std::string::npos) {
    reject_word(argument);
  }
  return read_network(Document::read(argument), warnings);
}

}  // namespace tandemcap::io
