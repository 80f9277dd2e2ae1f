#include "io/margins.hpp"

#include <fmt/format.h>

namespace tandemcap::io {

std::vector<Margin> margins_of(const Topology& topology, const CodedRun& run) {
  std::vector<Margin> margins;
  margins.reserve(run.links.size() + run.nodes.size());
  for (const LinkMargin& m : run.links)
    margins.push_back({topology.name_of(m.hop), m.needed, m.worst, m.combinations, m.attained});
  for (const NodeMargin& m : run.nodes) {
    margins.push_back({fmt::format("{}->either side", topology.name_of(m.node)), m.needed, m.worst,
                       m.combinations, m.attained});
  }
  return margins;
}

std::vector<Margin> margins_of(const CodedRun& run) {
  return margins_of(Topology::line({static_cast<int>(run.duty_factors.size())}), run);
}

std::optional<Failure> failure_of(const Check& check) {
  if (check.verdict != Verdict::refuted) return std::nullopt;
  if (check.node)
    return Failure{*check.node, *check.node, fmt::format("node {} failed", *check.node + 1)};
  if (!check.link) return std::nullopt;
  return Failure{check.link->from, check.link->to(), "link " + check.link->text() + " failed"};
}

}  // namespace tandemcap::io
