#include "io/read/network_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "io/read/json_parser.hpp"
#include "io/read/network_formats.hpp"
#include "io/read/node_names.hpp"
#include "io/read/radio_reader.hpp"
#include "io/read/source_reader.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::io {
namespace {

const std::initializer_list<std::string_view> network_keys{
    "nodes",        "links",    "positions",   "sources",   "name",   "description", "loss",
    "interference", "max_duty", "duty_window", "max_burst", "format", "version",     "$schema"};

bool is_link_record(const Field& field) {
  return field.is_object() && !field.find("nodes") &&
         (field.find("from") || field.find("source") || field.find("src") || field.find("sender"));
}

bool looks_like_topology(std::string_view key, const Field& value) {
  constexpr auto stems =
      std::to_array<std::string_view>({"edge", "link", "arcs", "adj", "neighbo", "connect",
                                       "matrix", "route", "parent", "tree", "graph"});
  if (key.find("topolog") != std::string_view::npos) return true;
  if (value.size() == 0 || (!value.is_list() && !value.is_object())) return false;
  if (value.is_string() || value.is_number()) return false;
  const auto in_key = [&](std::string_view stem) {
    return key.find(stem) != std::string_view::npos;
  };
  if (std::ranges::any_of(stems, in_key)) return true;
  if (!value.is_list() || nearest_name(key, network_keys) == "sources") return false;
  const Field first = value.item(0);
  return is_link_record(first) || first.size() > 1;
}

/// Ignoring a topology would solve a line in its place.
void check_network_keys(const Field& object, Warnings& warnings) {
  for (const std::string_view key : object.keys()) {
    const std::optional<Field> value = object.find(key);
    if (!value || std::ranges::count(network_keys, key) > 0 || !looks_like_topology(key, *value))
      continue;
    object.reject(fmt::format(
        R"(the unknown key {} looks like a topology; give "links" as a list of pairs such as )"
        R"([[1, 2], [1, 3]], "positions" as one of [x, y], and a source's "route" as a path, or remove it)",
        in_quotes(key)));
  }
  object.warn_of_keys_beyond(network_keys, warnings);
}

Position read_position(const Field& field) {
  if (field.size() != 2 && field.size() != 3)
    field.reject("give a position as [x, y] or [x, y, z]");
  return {field.item(0).real(), field.item(1).real(), field.size() == 3 ? field.item(2).real() : 0};
}

/// In the order of the nodes, or by their names.
std::vector<Position> read_positions(const Field& field, const Nodes& nodes) {
  if (!field.is_object() && field.size() != static_cast<std::size_t>(nodes.count)) {
    field.reject(
        fmt::format("there are {} for {} nodes; give one for each", field.size(), nodes.count));
  }
  std::vector<Position> positions;
  for (NodeIndex node = 0; node < nodes.count; ++node) {
    const std::string name = nodes.names.empty() ? std::to_string(node + 1) : nodes.names[node];
    positions.push_back(read_position(field.is_object() ? field.at(lower_case(name))
                                                        : field.item(node, "position")));
  }
  return positions;
}

Nodes read_nodes(const Field& object) {
  const Field field = object.at("nodes");
  NodeTable table;
  for (std::size_t i = 0; field.size() > 1 && i < field.size(); ++i) {
    const Field entry = field.item(i, "node");
    const std::string name = read_node_name(entry);
    try {
      table.declare(name);
    } catch (const InputError& error) {
      entry.reject(error.what());
    }
  }
  Nodes nodes = field.size() > 1 ? table.nodes() : Nodes{field.integer({2, limits::nodes})};
  if (const auto positions = object.find("positions"))
    nodes.positions = read_positions(*positions, nodes);
  return nodes;
}

void read_link(const Field& link, const Topology& nodes, LinkList& list) {
  if (!link.is_object() && link.size() != 2) {
    link.reject(
        R"(give a link as [u, v] for both ways, or as {"from": u, "to": v, "loss": 0.1} for one way)");
  }
  const bool pair = !link.is_object();
  const NodeIndex from = read_node(pair ? link.item(0) : link.at("from"), nodes);
  LinkRow row{{from, read_node(pair ? link.item(1) : link.at("to"), nodes)},
              pair ? Ways::both : Ways::one};
  if (row.hop.to == from) {
    link.reject(
        fmt::format("it joins node {} to itself; remove it", in_quotes(nodes.name_of(from))));
  }
  if (const auto loss = pair ? std::nullopt : link.find("loss")) row.loss = read_chance(*loss);
  list.add(row);
  read_link_attributes(link, {"from", "to", "loss", "description"}, list);
}

NetworkDraft read_object(const Field& object, const LinkOptions& options, Warnings& warnings) {
  check_network_keys(object, warnings);
  NetworkDraft draft{object.place(), Topology::line(read_nodes(object))};
  if (const auto links = object.find("links")) {
    LinkList list(object.place(), [&](std::size_t row, std::string_view) {
      return links->item(row, "link").place();
    });
    for (std::size_t i = 0; i < links->size(); ++i)
      read_link(links->item(i, "link"), draft.topology, list);
    draft = draft_of_links(draft.topology.nodes(), list,
                           {.default_loss = read_default_loss(object), .weights = options.weights},
                           warnings);
  } else if (!object.find("positions") && !draft.topology.named() && !object.find("sources")) {
    warnings.note(object.place() + R"(: it has no "links", so its nodes stand on a line)");
  }
  read_settings(object, draft, warnings);
  return draft;
}

NetworkDraft read_embedded_draft(const Field& result, const LinkOptions& options,
                                 Warnings& warnings) {
  const Field field = result.at("network");
  if (!field.is_string()) return read_object(field, options, warnings);
  if (const auto preset = find_preset(field.text()))
    return {field.place(), preset->topology(), preset->sources(), preset->name(), {}, true};
  field.reject(fmt::format("{} is not a preset; give one such as two-way:4, or an object",
                           in_quotes(field.text())));
}

}  // namespace

std::string read_node_name(const Field& field) {
  if (field.size() < 2) {
    const std::string name = field.numeral("a node's name");
    const std::optional<std::int64_t> number =
        field.is_number() ? spelled_number(name) : std::nullopt;
    return number ? std::to_string(*number) : name;
  }
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < field.size(); ++i) parts.push_back(read_node_name(field.item(i)));
  return fmt::format("({})", fmt::join(parts, ", "));
}

void read_link_attributes(const Field& link, std::initializer_list<std::string_view> known,
                          LinkList& list) {
  for (const std::string_view key : link.keys()) {
    const std::optional<Field> value = link.find(key);
    if (!value || value->is_blank() || std::ranges::count(known, key) > 0) continue;
    const bool plain = value->is_number() || value->is_string();
    list.set(key, plain                 ? list.keep(value->text())
                  : value->is_boolean() ? "true or false"
                                        : "a list or an object");
  }
}

double read_default_loss(const Field& object) {
  const std::optional<Field> loss = object.find("loss");
  if (loss && !loss->is_number() && !loss->is_string())
    loss->reject(R"(with "links", give one number here, and a "loss" to each link that differs)");
  return loss ? read_chance(*loss) : 0;
}

void read_settings(const Field& object, NetworkDraft& draft, Warnings& warnings) {
  if (const auto sources = object.find("sources"))
    draft.sources = read_sources(*sources, draft.topology, warnings);
  draft.name = read_name(object);
  Radios radios = read_radios(object, draft.topology.node_count());
  // The links have taken the network's loss already.
  if (!draft.radios.link_loss.empty()) radios.loss.clear();
  radios.link_loss = std::move(draft.radios.link_loss);
  draft.radios = std::move(radios);
}

Network read_embedded_network(const Field& result, Warnings& warnings) {
  return complete(read_embedded_draft(result, {}, warnings), {}, warnings);
}

NetworkDraft read_json_draft(const Document& document, const LinkOptions& options,
                             Warnings& warnings) {
  const nlohmann::json json = parse_json(document);
  const Field root(json, document.origin());
  const bool rows = root.is_list() && root.size() > 0 && root.item(0).size() > 1;
  if (rows || is_link_record(root.is_list() && root.size() > 0 ? root.item(0) : root)) {
    root.reject(
        R"(it is a table of links in JSON; save it as CSV, or give an object with "nodes" and "links")");
  }
  if (auto draft = read_node_link(root, options, warnings)) return std::move(*draft);
  const std::string kind = file_kind(root);
  if (root.find("network") && !root.find("sources"))
    return read_embedded_draft(root, options, warnings);
  if (kind != "network") {
    root.reject(
        fmt::format("this result of {} holds no network; give a network file, or a result of rate, "
                    "region or verify",
                    in_quotes(kind)));
  }
  return read_object(root, options, warnings);
}

}  // namespace tandemcap::io
