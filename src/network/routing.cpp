#include "tandemcap/network/routing.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tandemcap {

bool Routing::comes_before(const Flow& first, const Flow& second) {
  if (first.node != second.node) return first.node < second.node;
  if (first.previous != second.previous) return first.previous < second.previous;
  return std::ranges::lexicographical_compare(first.next, second.next);
}

void Routing::set_flows(int nodes, std::vector<Flow> flows) {
  flows_ = std::move(flows);
  first_.assign(nodes + 1, 0);
  for (const Flow& flow : flows_) ++first_[flow.node + 1];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
}

}  // namespace tandemcap
