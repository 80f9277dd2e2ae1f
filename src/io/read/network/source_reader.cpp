#include "io/read/network/source_reader.hpp"

#include <fmt/format.h>

#include "io/read/network/network_keys.hpp"
#include "io/read/network/network_reader.hpp"
#include "io/read/network/node_names.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::io {
namespace {

void add_path(const Field& path, const Topology& topology, std::vector<Hop>& route) {
  if (path.size() < 2)
    path.reject("a path needs two nodes or more; list each node that it passes, in order");
  NodeIndex from = read_node(path.item(0), topology);
  for (std::size_t i = 1; i < path.size(); ++i) {
    route.push_back({from, read_node(path.item(i), topology)});
    from = route.back().to;
  }
}

/// A path, or a list of paths.
std::vector<Hop> read_route(const Field& field, const Topology& topology) {
  std::vector<Hop> route;
  if (field.size() == 0 || field.item(0).size() == 1) {
    add_path(field, topology, route);
    return route;
  }
  for (std::size_t i = 0; i < field.size(); ++i) add_path(field.item(i), topology, route);
  return route;
}

Source read_source(const Field& object, const Topology& topology, Warnings& warnings) {
  check_source_keys(object, warnings);
  Source source{read_node(object.at("from"), topology), {}, read_name(object)};
  const Field to = object.at("to");
  for (std::size_t i = 0; i < to.size(); ++i) source.to.push_back(read_node(to.item(i), topology));
  if (const auto route = object.find("route")) source.route = read_route(*route, topology);
  return source;
}

}  // namespace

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

NodeIndex read_node(const Field& field, const Topology& topology) {
  if (topology.named()) {
    const std::string name = read_node_name(field);
    if (const auto node = node_called(topology, name)) return *node;
    field.reject(unknown_node(topology, name));
  }
  const int nodes = topology.node_count();
  if (field.is_string() && !find_real(field.text())) {
    field.reject(
        fmt::format(R"({}, or list their names in "nodes")", unknown_node(topology, field.text())));
  }
  if (field.is_number() ? field.real() == 0 : field.is_string() && find_real(field.text()) == 0.0) {
    field.reject(fmt::format(
        "there is no node 0; the nodes are 1 to {}, counted from 1, so add 1 to every node",
        nodes));
  }
  return field.integer({1, nodes}) - 1;
}

std::vector<Source> read_sources(const Field& list, const Topology& topology, Warnings& warnings) {
  if (list.size() == 0 || list.size() > limits::sources)
    list.reject(fmt::format("there are {}; list 1 to {}", list.size(), limits::sources));
  std::vector<Source> sources;
  for (std::size_t j = 0; j < list.size(); ++j)
    sources.push_back(read_source(list.item(j, "source"), topology, warnings));
  return sources;
}

}  // namespace tandemcap::io
