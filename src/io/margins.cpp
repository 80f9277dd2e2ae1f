#include "io/margins.hpp"

#include <fmt/format.h>

#include "io/verify_phrases.hpp"

namespace tandemcap::io {

std::vector<Margin> margins_of(const Topology& topology, const CodedRun& run) {
  std::vector<Margin> margins;
  margins.reserve(run.links.size() + run.nodes.size());
  for (const LinkMargin& m : run.links)
    margins.push_back(
        {topology.name_of(m.hop), m.needed, m.worst, m.combinations, m.attained, m.expected});
  for (const NodeMargin& m : run.nodes) {
    margins.push_back({fmt::format("{}->either side", topology.name_of(m.node)), m.needed, m.worst,
                       m.combinations, m.attained});
  }
  return margins;
}

std::string margins_caption(const CodedRun& run) {
  return fmt::format("Clean packets a {}{}, {}", frame_word(run),
                     run.family == PlanFamily::random ? " before any losses" : "",
                     run.family == PlanFamily::random ? "at worst in these trials"
                                                      : "at the worst of all whole-slot offsets");
}

}  // namespace tandemcap::io
