#include "region/line/numbering.hpp"

#include <algorithm>

namespace tandemcap {

void restore_numbers(Point& point, const Network& numbered, const Network& original) {
  const std::span<const NodeIndex> order = original.topology().line_order();
  const std::vector<double> by_place = point.duty_factors;
  for (std::size_t place = 0; place < order.size(); ++place)
    point.duty_factors[order[place]] = by_place[place];
  const auto restore = [&](std::vector<NodeIndex>& nodes) {
    for (NodeIndex& node : nodes) node = order[node];
    std::ranges::sort(nodes);
  };
  restore(point.capped_nodes);
  for (auto* list : {&point.bottlenecks, &point.further_bottlenecks}) {
    for (Bottleneck& bottleneck : *list) {
      bottleneck.hop = {order[bottleneck.hop.from], order[bottleneck.hop.to]};
      bottleneck.link = link_of(bottleneck.hop);
    }
  }

  const auto same_flow = [&](FlowIndex index) {
    const Flow& flow = numbered.routing().flows()[index];
    const std::span<const Flow> here = original.routing().flows_at(order[flow.node]);
    return original.routing().index_of(*std::ranges::find_if(here, [&](const Flow& other) {
      return other.previous.has_value() == flow.previous.has_value() &&
             other.next.size() == flow.next.size() &&
             std::ranges::count(other.next, order[flow.next[0]]) > 0;
    }));
  };
  for (SlotKind& kind : point.schedule) {
    for (Transmission& send : kind.sends) {
      send.node = order[send.node];
      restore(send.to);
      std::ranges::transform(send.flows, send.flows.begin(), same_flow);
    }
    std::ranges::sort(kind.sends, {}, &Transmission::node);
  }
}

}  // namespace tandemcap
