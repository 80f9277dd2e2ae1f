#include "network/source_phrase.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tandemcap {

std::string source_label(const Topology& topology, const Source& source, bool shares_node) {
  std::string node = topology.name_of(source.from);
  if (!source.name.empty()) return fmt::format("{} ({})", node, source.name);
  if (!shares_node) return node;
  return fmt::format("{} (to {}{})", node, topology.name_of(source.to.front()),
                     source.to.size() > 1 ? fmt::format(" and {} more", source.to.size() - 1) : "");
}

std::string source_phrase(const Network& network, int source) {
  const Source& named = network.sources()[source];
  const bool shares_node = std::ranges::count(network.sources(), named.from, &Source::from) > 1;
  return "the source at node " + source_label(network.topology(), named, shares_node);
}

}  // namespace tandemcap
