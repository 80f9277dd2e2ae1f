#include "io/network_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/read/network/node_names.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::io {
namespace {

std::optional<NodeIndex> common_destination(const std::vector<Source>& sources) {
  const auto like_first = [&](const Source& source) {
    return source.to.size() == 1 && source.to == sources.front().to;
  };
  if (sources.empty() || !std::ranges::all_of(sources, like_first)) return std::nullopt;
  return sources.front().to.front();
}

NodeIndex choose_hub(const NetworkDraft& draft, const TrafficOptions& options, Warnings& warnings) {
  const Topology& topology = draft.topology;
  if (options.hub) {
    if (const auto node = node_called(topology, *options.hub)) return *node;
    throw InputError("--hub: " + unknown_node(topology, *options.hub));
  }
  if (draft.is_preset) return topology.node_count() - 1;
  std::optional<NodeIndex> hub = common_destination(draft.sources);
  const std::string_view reason = hub ? "to which its sources send" : "the most central";
  if (!hub || *hub < 0 || *hub >= topology.node_count())
    hub = most_central_node(topology, draft.radios.link_loss);
  const std::string name = in_quotes(topology.name_of(*hub));
  if (!options.pattern) {
    warnings.note(fmt::format(
        "{}: it has no sources, so every node sends to the hub {}, {}; --hub and --traffic choose "
        "others",
        draft.origin, name, reason));
  } else if (has_hub(*options.pattern)) {
    warnings.note(fmt::format("{}: the hub is node {}, {}; --hub chooses another", draft.origin,
                              name, reason));
  }
  return *hub;
}

std::string lacking_route(TrafficPattern pattern, const std::string& hub) {
  switch (pattern) {
    case TrafficPattern::gather:
      return "no route to the hub " + hub;
    case TrafficPattern::scatter:
    case TrafficPattern::broadcast:
      return "no route from the hub " + hub;
    case TrafficPattern::two_way:
    case TrafficPattern::all_to_all:
      return "no route both to and from node " + hub;
    case TrafficPattern::neighbours:
      break;
  }
  return "no link";
}

bool all_one_way(const Topology& topology) {
  return !topology.links().empty() && std::ranges::none_of(topology.links(), [&](Hop link) {
    return topology.find_link(link.reversed()).has_value();
  });
}

/// Returns the new number of the hub, or 0 if the hub is among those dropped.
NodeIndex drop_nodes(NetworkDraft& draft, const std::vector<NodeIndex>& dropped, NodeIndex hub) {
  const Topology whole = draft.topology;
  std::vector<NodeIndex> kept;
  for (NodeIndex node = 0; node < whole.node_count(); ++node) {
    if (!std::ranges::binary_search(dropped, node)) kept.push_back(node);
  }
  draft.topology = whole.restricted_to(kept);
  if (!draft.radios.link_loss.empty()) {
    const std::vector<double> losses = std::exchange(draft.radios.link_loss, {});
    for (const Hop& link : draft.topology.links())
      draft.radios.link_loss.push_back(losses[*whole.find_link({kept[link.from], kept[link.to]})]);
  }
  return draft.topology.find_node(whole.name_of(hub)).value_or(0);
}

void replace_sources(NetworkDraft& draft, const TrafficOptions& options, Warnings& warnings) {
  const TrafficPattern pattern = options.pattern.value_or(TrafficPattern::gather);
  if (options.hub && !has_hub(pattern) && !options.drop_unreachable) {
    warnings.add(fmt::format("--hub is ignored, since {} traffic has none",
                             name_in(traffic_names, pattern)));
  }
  if (!options.pattern && !draft.sources.empty() && !common_destination(draft.sources)) {
    warnings.note(
        fmt::format("{}: --hub replaces its sources with one from each node to the hub; --traffic "
                    "chooses others",
                    draft.origin));
  }
  NodeIndex hub = choose_hub(draft, options, warnings);
  const std::vector<NodeIndex> cut_off = unreachable_nodes(draft.topology, pattern, hub);
  if (!cut_off.empty()) {
    const int nodes = draft.topology.node_count();
    const std::string fact =
        fmt::format("{}: {} of {} nodes {} {}: {}", draft.origin, cut_off.size(), nodes,
                    cut_off.size() == 1 ? "has" : "have",
                    lacking_route(pattern, in_quotes(draft.topology.name_of(hub))),
                    some_names(draft.topology, cut_off));
    const bool enough_left = nodes - std::ssize(cut_off) >= 2;
    if (!options.drop_unreachable || !enough_left) {
      throw InputError(fmt::format(
          "{}; add links{}, {}", fact,
          all_one_way(draft.topology) ? " (each goes one way, and none has its opposite)" : "",
          enough_left ? "or leave them out with --drop-unreachable" : "or choose another --hub"));
    }
    warnings.add(fact + "; left out");
    hub = drop_nodes(draft, cut_off, hub);
  }
  draft.sources = sources_for(draft.topology, pattern, hub);
  // A preset's name stands for its sources too.
  if (draft.is_preset) {
    draft.name += fmt::format(" --traffic {}", name_in(traffic_names, pattern));
    if (options.hub && has_hub(pattern)) draft.name += " --hub " + draft.topology.name_of(hub);
  }
}

}  // namespace

Network complete(NetworkDraft draft, const TrafficOptions& options, Warnings& warnings) {
  const bool replaced = options.pattern || options.hub || draft.sources.empty();
  if (replaced) replace_sources(draft, options, warnings);
  try {
    return {draft.topology, std::move(draft.sources), std::move(draft.name),
            std::move(draft.radios)};
  } catch (const InputError& error) {
    throw InputError(fmt::format(
        "{}: {}{}", draft.origin, error.what(),
        options.drop_unreachable && !replaced
            ? " (--drop-unreachable keeps the sources that are stated; --traffic replaces them)"
            : ""));
  }
}

}  // namespace tandemcap::io
