#include "tandemcap/network/network.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "network/checks.hpp"
#include "network/name_order.hpp"
#include "network/routings.hpp"

namespace tandemcap {

double Radios::loss_on(Link link) const {
  return loss.empty() ? 0 : loss[loss.size() == 1 ? 0 : std::min(link.from, link.to())][link.side];
}

NodeIndex Source::farthest(Side side) const {
  return side == Side::left ? std::min(from, to.front()) : std::max(from, to.back());
}

Network::Network(Topology topology, std::vector<Source> sources, std::string name, Radios radios)
    : topology_(std::move(topology)),
      sources_(
          std::make_shared<std::vector<Source>>(checked_sources(std::move(sources), topology_))),
      name_(std::move(name)),
      radios_(checked_radios(std::move(radios), topology_)),
      routing_(topology_.is_line() ? route_along_line(topology_, *sources_)
                                   : route_over_links(topology_, *sources_, radios_.link_loss)) {}

Network::Network(int nodes, std::vector<Source> sources, std::string name, Radios radios)
    : Network(Topology::line({nodes}), std::move(sources), std::move(name), std::move(radios)) {}

double Network::loss_on(Hop hop) const {
  return radios_.link_loss.empty() ? radios_.loss_on(link_of(hop))
                                   : radios_.link_loss[topology_.find_link(hop).value()];
}

std::vector<double> Network::link_losses() const {
  std::vector<double> losses(topology_.links().size());
  std::ranges::transform(topology_.links(), losses.begin(), [&](Hop hop) { return loss_on(hop); });
  return losses;
}

std::vector<Hop> Network::route_of(int source) const {
  std::vector<Hop> route;
  for (const FlowIndex index : routing_->flows_of(source)) {
    const Flow& flow = routing_->flows()[index];
    for (const NodeIndex next : flow.next) route.push_back({flow.node, next});
  }
  return route;
}

bool Network::bidirectional() const {
  return topology_.is_line() && std::ranges::all_of(routing_->flows(), [&](const Flow& flow) {
           return flow.previous || flow.next.size() == topology_.receivers_of(flow.node).size();
         });
}

Network Network::moved_to(Topology topology, std::span<const NodeIndex> order) const {
  const std::vector<int> place_of = places_in(order);
  std::vector<Source> sources = *sources_;
  for (int j = 0; j < source_count(); ++j) {
    Source& source = sources[j];
    source.from = place_of[source.from];
    for (NodeIndex& node : source.to) node = place_of[node];
    // The routes may have been found for other losses.
    if (topology_.has_cycles()) source.route = route_of(j);
    for (Hop& hop : source.route) hop = {place_of[hop.from], place_of[hop.to]};
  }
  Radios radios = radios_;
  radios.loss.clear();
  radios.link_loss.clear();
  for (const Hop& link : topology.links())
    radios.link_loss.push_back(loss_on({order[link.from], order[link.to]}));
  return {std::move(topology), std::move(sources), name_, std::move(radios)};
}

Network Network::renumbered(std::span<const NodeIndex> order) const {
  return moved_to(topology_.restricted_to(order), order);
}

Network Network::mirrored() const {
  std::vector<NodeIndex> order(node_count());
  std::iota(order.rbegin(), order.rend(), 0);
  const bool plain = topology_.nodes() == Nodes{node_count()} && topology_.is_numbered_line();
  return plain ? moved_to(topology_, order) : renumbered(order);
}

Network Network::as_numbered_line() const {
  return topology_.is_numbered_line() ? *this : renumbered(topology_.line_order());
}

Network Network::with_radios_on_same_routes(Radios radios) const {
  Network changed = *this;
  changed.radios_ = checked_radios(std::move(radios), topology_);
  return changed;
}

Network Network::with_radios(Radios radios) const {
  Network changed = with_radios_on_same_routes(std::move(radios));
  if (topology_.has_cycles() && changed.radios_.link_loss != radios_.link_loss) {
    changed.routing_ = route_over_links(topology_, *sources_, changed.radios_.link_loss);
  }
  return changed;
}

Network Network::with_sources(std::vector<Source> sources) const {
  return {topology_, std::move(sources), name_, radios_};
}

bool Network::operator==(const Network& other) const {
  if (topology_ != other.topology_ || name_ != other.name_ || radios_ != other.radios_ ||
      source_count() != other.source_count()) {
    return false;
  }
  for (int j = 0; j < source_count(); ++j) {
    const Source& mine = sources()[j];
    const Source& theirs = other.sources()[j];
    if (mine.from != theirs.from || mine.to != theirs.to || mine.name != theirs.name) return false;
    if (topology_.has_cycles() && route_of(j) != other.route_of(j)) return false;
  }
  return true;
}

}  // namespace tandemcap
