#include "region/rows/row_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "region/rows/inequalities.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap {

RowBuilder::RowBuilder(const Network& network, Timing timing)
    : network_(&network),
      contenders_(network),
      built_{network.node_count(), timing, network.radios().max_duty},
      by_receiver_(network.node_count()) {
  built_.rows.reserve(network.node_count());
  built_.terms.reserve(network.node_count());
}

Inequality& RowBuilder::begin_row(NodeIndex node) {
  return built_.rows.emplace_back(Inequality{node, static_cast<int>(built_.terms.size())});
}

void RowBuilder::add_term(double load, std::span<const NodeIndex> receivers) {
  if (network_->radios().lossy()) {
    for (const NodeIndex receiver : receivers)
      load /= 1 - network_->loss_on({built_.rows.back().node, receiver});
  }
  add_lossless_term(load, receivers);
}

void RowBuilder::add_lossless_term(double load, std::span<const NodeIndex> receivers) {
  built_.terms.emplace_back(place_of(receivers)).load = load;
  ++built_.rows.back().term_count;
}

Term RowBuilder::place_of(std::span<const NodeIndex> receivers) {
  const auto fresh = [&] { return Term{0, zone_of(receivers), built_.audiences.add(receivers)}; };
  if (receivers.size() != 1) return fresh();
  std::optional<Term>& known = by_receiver_[receivers[0]];
  if (!known) known = fresh();
  return *known;
}

ZoneIndex RowBuilder::zone_of(std::span<const NodeIndex> receivers) {
  if (receivers.empty()) return built_.zones.add(std::span(&built_.rows.back().node, 1));
  const Topology& topology = network_->topology();
  std::optional<NodeIndex> only_neighbour;
  if (network_->radios().interference > 1 && receivers.size() == 1) {
    const std::span<const NodeIndex> heard = topology.senders_to(receivers[0]);
    if (heard.size() == 1 && topology.find_link({receivers[0], heard[0]}))
      only_neighbour = heard[0];
  }
  if (only_neighbour && by_only_neighbour_.contains(*only_neighbour))
    return by_only_neighbour_[*only_neighbour];

  const std::span<const NodeIndex> members = contenders_.of(receivers);
  if (members.size() > Contention::crowd) {
    const std::size_t hash =
        std::accumulate(members.begin(), members.end(), std::size_t{0},
                        [](std::size_t sum, NodeIndex node) { return sum * 1'000'003 + node; });
    for (auto [twin, end] = crowds_.equal_range(hash); twin != end; ++twin) {
      if (std::ranges::equal(built_.zones[twin->second], members)) return twin->second;
    }
    crowds_.emplace(hash, built_.zones.size());
  }
  if (built_.zones.member_count() > limits::zone_members) {
    throw WorkLimitError(
        fmt::format("the receivers have more than {} contenders in all, which is the limit; lower "
                    "--interference, or use fewer nodes",
                    limits::zone_members));
  }
  if (only_neighbour) by_only_neighbour_[*only_neighbour] = built_.zones.size();
  return built_.zones.add(members);
}

Inequalities RowBuilder::finish() && {
  if (!std::ranges::is_sorted(built_.rows, {}, &Inequality::node))
    std::ranges::stable_sort(built_.rows, {}, &Inequality::node);
  return std::move(built_);
}

}  // namespace tandemcap
