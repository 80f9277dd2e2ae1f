#include "tandemcap/io/sequence_report.hpp"

#include <algorithm>

namespace tandemcap::io {

Topology SequenceReport::nodes() const {
  return network ? network->topology() : Topology::line({std::max(schedule.node_count(), 2)});
}

bool SequenceReport::sampled() const {
  return std::ranges::any_of(
      distributions, [](const CountDistribution& link) { return link.samples.has_value(); });
}

bool SequenceReport::has_user(const CountRange& link) const {
  return network || !schedule.of(link.nodes[0]).silent();
}

std::optional<bool> SequenceReport::shift_invariant() const {
  if (!census) return std::nullopt;
  if (census->violation) return false;
  if (!by_links) return true;
  // On a line the property asks more than that the links' counts be constant.
  const bool proved = network && std::ranges::all_of(census->links, &CountRange::constant);
  return proved ? std::optional(true) : std::nullopt;
}

std::optional<bool> SequenceReport::every_user_sure_of_packet() const {
  if (!census) return std::nullopt;
  std::optional<bool> all = true;
  for (const CountRange& link : census->links) {
    if (!has_user(link)) continue;
    const std::optional<bool> sure = sure_of_packet(link);
    if (sure == false) return false;
    if (!sure) all.reset();
  }
  return all;
}

}  // namespace tandemcap::io
