#pragma once

#include <string>

#include "tandemcap/network/network.hpp"

// A source goes by its node, since its number is only its place in a list.
namespace tandemcap {

/// "3" or "well (flow)", or "3 (to 5)" if it has no name and shares its node with other sources.
std::string source_label(const Topology& topology, const Source& source, bool shares_node);

/// Such as "the source at node 3".
std::string source_phrase(const Network& network, int source);

}  // namespace tandemcap
