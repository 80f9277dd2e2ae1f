#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/topology.hpp"

namespace tandemcap {

/// For each node, the others that are in one of the cliques with it, sorted.
using Conflicts = std::vector<std::vector<NodeIndex>>;

Conflicts conflicts_of(int nodes, std::span<const std::vector<NodeIndex>> cliques);

/// Parts these nodes into colours, none of which holds a conflict. The next node to choose is the
/// one that sees the most colours, and it takes the first that is free (DSATUR).
std::vector<std::vector<NodeIndex>> colours_of(std::span<const NodeIndex> nodes,
                                               const Conflicts& conflicts);

}  // namespace tandemcap
