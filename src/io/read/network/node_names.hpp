#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tandemcap/network/topology.hpp"

// How files and options refer to nodes, and how messages list them.
namespace tandemcap::io {

/// The whole number that the text spells, also as programs print a float: "3.0" or "3.000e+00".
std::optional<std::int64_t> spelled_number(std::string_view text);

/// The node of that name, or of the number that it spells.
std::optional<NodeIndex> node_called(const Topology& topology, std::string_view name);

/// Says that there is no such node, and which there are.
std::string unknown_node(const Topology& topology, std::string_view name);

/// "'a', 'b' and 'c'", or the first few and a count of the rest.
std::string some_names(const std::vector<std::string>& names);
std::string some_names(const Topology& topology, std::span<const NodeIndex> nodes);

/// Two names that differ only in letter case, in a stop at the end, or in how Unicode spells them.
std::vector<std::string> lookalikes_among(const std::vector<std::string>& names);

/// What is wrong with a node's name, if anything.
std::optional<std::string> fault_of_name(std::string_view name);

}  // namespace tandemcap::io
