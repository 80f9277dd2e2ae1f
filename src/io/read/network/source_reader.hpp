#pragma once

#include "io/read/text/json_field.hpp"

namespace tandemcap::io {

/// The "name" of a network or a source; empty if it has none.
std::string read_name(const Field& object);

/// A name if the nodes have names, and else a number.
NodeIndex read_node(const Field& field, const Topology& topology);

std::vector<Source> read_sources(const Field& list, const Topology& topology, Warnings& warnings);

}  // namespace tandemcap::io
