#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/read/network_formats.hpp"
#include "io/read/network_reader.hpp"
#include "io/read/node_names.hpp"
#include "io/read/positions.hpp"
#include "io/read/source_reader.hpp"
#include "tandemcap/core/error.hpp"

// JSON as NetworkX's node_link_data, D3 and NetJSON have it: each node and each link is an object.
namespace tandemcap::io {
namespace {

std::string type_of(const Field& object) {
  const std::optional<Field> type = object.find("type");
  return type && type->is_string() ? type->text() : "";
}

void refuse_foreign_json(const Field& object) {
  const std::string type = type_of(object);
  const auto convert = [&](std::string_view format, std::string_view reader) {
    object.reject(advice_to_convert(format, fmt::format("{}(json.load(open('FILE')))", reader)));
  };
  if (object.find("elements")) convert("Cytoscape's JSON", "cytoscape_graph");
  if (object.find("adjacency") && object.find("directed"))
    convert("adjacency JSON", "adjacency_graph");
  if (type == "FeatureCollection")
    object.reject("it is GeoJSON, which is not read; save its points as a table name,lat,lon");
  if (type == "NetworkRoutes" || type == "DeviceConfiguration" || type == "DeviceMonitoring")
    object.reject(fmt::format("it is NetJSON's {}, which has no links; give a NetworkGraph", type));
}

/// Its place, from "x" and "y", "lat" and "lon", or "pos"; at its top or among its "properties".
void read_site(const Field& node, Site& site, LinkList& list) {
  for (const std::string_view key : node.keys()) {
    const std::optional<Field> value = node.find(key);
    if (!value || key == "id" || key == "name") continue;
    const std::optional<Coordinate> coordinate = coordinate_of(key);
    const bool listed =
        (key == "pos" || key == "position") && value->size() >= 2 && value->size() <= 3;
    if (coordinate && (value->is_number() || value->is_string())) {
      site[*coordinate] = find_real(value->text());
    } else if (listed) {
      for (std::size_t i = 0; i < value->size(); ++i) site.values[i] = value->item(i).real();
    } else if (value->is_object() &&
               (key == "properties" || key == "location" || key == "position")) {
      read_site(*value, site, list);
    } else {
      list.ignore(key);
    }
  }
}

Nodes read_node_objects(const Field& field, LinkList& list) {
  NodeTable table;
  std::vector<Site> sites(field.size());
  for (std::size_t i = 0; i < field.size(); ++i) {
    const Field node = field.item(i, "node");
    const std::string name =
        read_node_name(!node.is_object()                       ? node
                       : !node.find("id") && node.find("name") ? node.at("name")
                                                               : node.at("id"));
    try {
      table.declare(name);
    } catch (const InputError& error) {
      node.reject(error.what());
    }
    read_site(node, sites[i], list);
  }
  if (sites.size() < 2) field.reject("there are fewer than two; list every node");
  Nodes nodes = table.nodes();
  nodes.positions = positions_of(sites);
  if (nodes.positions.empty() && std::ranges::any_of(sites, &Site::is_stated))
    list.ignore("incomplete positions");
  return nodes;
}

NetworkDraft read_graph_object(const Field& object, const LinkOptions& options,
                               Warnings& warnings) {
  const bool netjson = type_of(object) == "NetworkGraph";
  if (object.find("links") && object.find("edges"))
    object.reject(R"(it has both "links" and "edges"; keep one)");
  const Field links = object.at(object.find("edges") ? "edges" : "links");
  const Field node_list = object.at("nodes");
  LinkList list(object.place(),
                [&](std::size_t row, std::string_view) { return links.item(row, "link").place(); });
  const Topology nodes = Topology::line(read_node_objects(node_list, list));
  // D3's links count the nodes from 0, where those have no "id".
  const bool by_index = node_list.item(0).is_object() && !node_list.item(0).find("id");
  const std::optional<Field> directed = object.find("directed");
  if (directed && !directed->is_boolean()) directed->reject("give true or false");
  const Ways ways = !directed             ? Ways::both_unless_opposite
                    : directed->is_true() ? Ways::one
                                          : Ways::both;
  for (std::size_t i = 0; i < links.size(); ++i) {
    const Field link = links.item(i, "link");
    const bool pair = !link.is_object() && link.size() == 2;
    const bool own_words = !pair && !link.find("source") && link.find("from");
    const auto end = [&](std::size_t index, std::string_view key) {
      const Field field = pair ? link.item(index) : link.at(key);
      return by_index && field.is_number() && !own_words && !pair
                 ? field.integer({0, nodes.node_count() - 1})
                 : read_node(field, nodes);
    };
    const NodeIndex from = end(0, own_words ? "from" : "source");
    list.add(
        {{from, end(1, own_words ? "to" : "target")}, own_words && !directed ? Ways::one : ways});
    read_link_attributes(link, {"source", "target", "from", "to", "key"}, list);
  }

  const std::optional<Field> graph = object.find("graph");
  const Field& settings = graph && graph->is_object() ? *graph : object;
  constexpr auto known =
      std::to_array<std::string_view>({"nodes", "links", "edges", "directed", "multigraph", "graph",
                                       "type", "protocol", "version", "metric"});
  constexpr auto ours = std::to_array<std::string_view>(
      {"name", "sources", "loss", "interference", "max_duty", "duty_window", "max_burst"});
  for (const Field* level : {&object, &settings}) {
    for (const std::string_view key : level->keys()) {
      if (std::ranges::count(known, key) > 0) continue;
      if (level != &settings || std::ranges::count(ours, key) == 0) list.ignore(key);
    }
  }
  std::optional<Weights> weights = options.weights;
  if (const auto metric = object.find("metric"); !weights && metric && metric->is_string()) {
    if (lower_case(metric->text()) == "etx") weights = Weights::etx;
  }
  NetworkDraft draft = draft_of_links(
      nodes.nodes(), list,
      {netjson ? "NetJSON" : "node-link JSON", read_default_loss(settings), weights}, warnings);
  read_settings(settings, draft, warnings);
  return draft;
}

}  // namespace

std::optional<NetworkDraft> read_node_link(const Field& object, const LinkOptions& options,
                                           Warnings& warnings) {
  refuse_foreign_json(object);
  if (type_of(object) == "NetworkCollection") {
    const Field collection = object.at("collection");
    if (collection.size() != 1)
      collection.reject(fmt::format("it holds {} networks; keep one", collection.size()));
    return read_node_link(collection.item(0), options, warnings);
  }
  const std::optional<Field> nodes = object.find("nodes");
  const bool objects = nodes && nodes->is_list() && nodes->size() > 0 && nodes->item(0).is_object();
  const std::optional<Field> links = object.find("links");
  const bool sourced = nodes && nodes->size() > 1 && links && links->size() > 0 &&
                       links->item(0).is_object() && links->item(0).find("source");
  if (!objects && !sourced && type_of(object) != "NetworkGraph") return std::nullopt;
  return read_graph_object(object, options, warnings);
}

}  // namespace tandemcap::io
