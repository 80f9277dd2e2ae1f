#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "tandemcap/network/network.hpp"

namespace tandemcap {

namespace limits {
/// The hops of all routes together, except on a line, which lists none.
inline constexpr std::int64_t route_hops = 60'000'000;
}  // namespace limits

/// A place in `Routing::flows()`.
using FlowIndex = int;

/// All that a node sends with one previous hop and one set of next hops.
struct Flow {
  NodeIndex node = 0;
  /// None for the node's own sources.
  std::optional<NodeIndex> previous;
  /// Sorted, and never empty. It lives as long as the routing.
  std::span<const NodeIndex> next;
};

/// The routes of a network's sources, as each node sees them. Silent sources have flows too.
class Routing {
 public:
  virtual ~Routing() = default;

  /// In order of node, then of `previous`, then of `next`.
  [[nodiscard]] std::span<const Flow> flows() const { return flows_; }
  [[nodiscard]] std::span<const Flow> flows_at(NodeIndex node) const {
    return flows().subspan(first_[node], first_[node + 1] - first_[node]);
  }
  /// The flow must be one of `flows()`, and not a copy.
  [[nodiscard]] FlowIndex index_of(const Flow& flow) const {
    return static_cast<FlowIndex>(&flow - flows_.data());
  }

  /// The flows that carry a source: its own node's first, and each after the one that feeds it.
  [[nodiscard]] virtual std::vector<FlowIndex> flows_of(int source) const = 0;
  /// The load of each flow, for one rate a source. It is exactly zero if all its sources are
  /// silent.
  [[nodiscard]] virtual std::vector<double> loads(std::span<const double> rates) const = 0;

  /// The order of `flows()`.
  static bool comes_before(const Flow& first, const Flow& second);

 protected:
  /// The flows must be in that order.
  void set_flows(int nodes, std::vector<Flow> flows);

 private:
  std::vector<Flow> flows_;
  std::vector<FlowIndex> first_;
};

}  // namespace tandemcap
