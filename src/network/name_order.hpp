#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/topology.hpp"

/// The order that breaks every tie between nodes, so that none depends on the order of a file.
namespace tandemcap {

/// By name, with a run of digits taken as a number: "n2" comes before "n10". Nodes without names
/// are in order already.
std::vector<NodeIndex> nodes_by_name(const Topology& topology);

/// For each node, its place in an order of all nodes.
std::vector<int> places_in(std::span<const NodeIndex> order);

}  // namespace tandemcap
