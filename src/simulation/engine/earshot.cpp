#include "simulation/engine/earshot.hpp"

namespace tandemcap {

Earshot::Earshot(const Network& network)
    : topology_(network.topology()),
      reach_(network.radios().interference),
      lists_(network.node_count()),
      met_(network.node_count()) {}

std::span<const NodeIndex> Earshot::spoilers_at(NodeIndex receiver) {
  std::vector<NodeIndex>& list = lists_[receiver];
  if (list.empty()) {
    list.push_back(receiver);
    met_[receiver] = true;
    std::size_t next = 0;
    for (int hops = 1; hops <= reach_; ++hops) {
      for (const std::size_t ring_end = list.size(); next < ring_end; ++next) {
        for (const NodeIndex sender : topology_.senders_to(list[next])) {
          if (!met_[sender]) list.push_back(sender);
          met_[sender] = true;
        }
      }
    }
    for (const NodeIndex node : list) met_[node] = false;
  }
  return list;
}

}  // namespace tandemcap
