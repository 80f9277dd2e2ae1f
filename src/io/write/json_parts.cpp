#include "io/write/json_parts.hpp"

#include "io/write/json_network.hpp"
#include "tandemcap/core/version.hpp"
#include "tandemcap/io/readers.hpp"

namespace tandemcap::io {

Json object(std::size_t members) {
  Json value = Json::object();
  value.get_ref<Json::object_t&>().reserve(members);
  return value;
}

Json from_one(const std::vector<int>& indices) {
  return list(indices, [](int index) { return index + 1; });
}

int version_of(const Network& network) {
  const Topology& topology = network.topology();
  return topology.lists_links() || topology.named() || network.radios().duty_window
             ? latest_format_version
             : format_version;
}

void mark_as_latest_version(Json& document) { document["version"] = latest_format_version; }

Json header(std::string_view kind) {
  Json document = object();
  document["format"] = std::string(format_prefix).append(kind);
  document["version"] = format_version;
  document["generator"] = std::string("tandemcap ").append(version());
  return document;
}

Json header(std::string_view kind, const Network& network) {
  Json document = header(kind);
  document["version"] = version_of(network);
  document["network"] = add_network(object(), network);
  document["bidirectional"] = network.bidirectional();
  return document;
}

Json node_json(const Topology& topology, NodeIndex node) {
  return topology.named() ? Json(topology.nodes().names[node]) : Json(node + 1);
}

Json nodes_json(const Topology& topology, std::span<const NodeIndex> nodes) {
  return list(nodes, [&](NodeIndex node) { return node_json(topology, node); });
}

Json link_json(const Topology& topology, Hop hop) {
  return {{"from", node_json(topology, hop.from)}, {"to", node_json(topology, hop.to)}};
}

Json add_point(Json value, const Point& point) {
  value["direction"] = point.direction;
  value["rate"] = point.rate;
  value["upper_bound"] = point.upper_bound;
  value["certified"] = point.certified();
  value["rates"] = point.rates();
  value["duty_factors"] = point.duty_factors;
  return value;
}

std::string to_json(const Network& network) {
  Json document = object();
  // Earlier releases look at the version only of a file that states its format.
  if (version_of(network) > format_version) {
    document["format"] = std::string(format_prefix).append("network");
    mark_as_latest_version(document);
  }
  return print_json(add_network(std::move(document), network));
}

}  // namespace tandemcap::io
