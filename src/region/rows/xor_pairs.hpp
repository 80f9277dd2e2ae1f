#pragma once

#include <algorithm>
#include <optional>

#include "tandemcap/network/routing.hpp"

namespace tandemcap {

/// If the flow comes from a for b alone: the one at the same node from b for a alone, if any.
inline std::optional<FlowIndex> opposite_of(const Flow& flow, const Routing& routing) {
  if (!flow.previous || flow.next.size() != 1) return std::nullopt;
  const std::span<const Flow> here = routing.flows_at(flow.node);
  const auto found = std::ranges::partition_point(here, [&](const Flow& other) {
    return other.previous != flow.next[0] ? other.previous < flow.next[0]
                                          : other.next[0] < *flow.previous;
  });
  if (found == here.end() || found->previous != flow.next[0] || found->next.size() != 1 ||
      found->next[0] != flow.previous) {
    return std::nullopt;
  }
  return routing.index_of(*found);
}

}  // namespace tandemcap
