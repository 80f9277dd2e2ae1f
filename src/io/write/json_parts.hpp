#pragma once

#include "io/write/json_printer.hpp"
#include "tandemcap/io/writers.hpp"

// The pieces that the JSON of several results shares.
namespace tandemcap::io {

using Json = nlohmann::ordered_json;

/// An ordered object copies its members whenever it grows, so it gets its room at once.
Json object(std::size_t members = 24);

template <class Range, class Convert>
Json list(const Range& items, const Convert& convert) {
  Json value = Json::array();
  value.get_ref<Json::array_t&>().reserve(std::size(items));
  for (const auto& item : items) value.push_back(convert(item));
  return value;
}

/// Nodes or sources as files count them.
Json from_one(const std::vector<int>& indices);
/// The least "version" of a file with this network: 2 if release 0.2.0 would misread it.
int version_of(const Network& network);
/// For a result that release 0.2.0 would misread, whatever its network.
void mark_as_latest_version(Json& document);
/// The fields that every result of this kind begins with, the network's version among them.
Json header(std::string_view kind);
Json header(std::string_view kind, const Network& network);
/// Its name, or else its number counted from 1.
Json node_json(const Topology& topology, NodeIndex node);
Json nodes_json(const Topology& topology, std::span<const NodeIndex> nodes);
Json link_json(const Topology& topology, Hop hop);
Json add_point(Json value, const Point& point);

}  // namespace tandemcap::io
