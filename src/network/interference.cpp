#include "network/interference.hpp"

namespace tandemcap {

std::span<const NodeIndex> ContenderFinder::of(std::span<const NodeIndex> receivers) {
  const auto nodes = static_cast<std::size_t>(topology_.node_count());
  const auto expand = [&](NodeIndex node, const auto& offer) {
    // In a dense network all are found long before every link is tried.
    if (nearby_.reached().size() < nodes) std::ranges::for_each(topology_.senders_to(node), offer);
  };
  const std::span<const NodeIndex> found = nearby_.search(receivers, expand, reach_);
  contenders_.assign(found.begin(), found.end());
  std::ranges::sort(contenders_);
  return contenders_;
}

}  // namespace tandemcap
