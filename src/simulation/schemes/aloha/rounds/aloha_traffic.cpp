#include "simulation/schemes/aloha/rounds/aloha_traffic.hpp"

#include <algorithm>
#include <cstdlib>

namespace tandemcap {

AlohaTraffic::AlohaTraffic(const AlohaProtocol& protocol, std::span<const double> rates,
                           Random random)
    : protocol_(&protocol), rates_(rates.begin(), rates.end()) {
  for (const Visit& visit : protocol.visits())
    tallies_.push_back({random.stream(visit.source), visit.node});
}

void AlohaTraffic::offer(std::int64_t slot, std::span<RoundNode> nodes) {
  for (int j = 0; j < std::ssize(rates_); ++j) {
    const Extent route = protocol_->route(j);
    if (route.count == 0) continue;
    Tally& home = tallies_[route.first];
    const auto due = static_cast<std::int64_t>(rates_[j] * static_cast<double>(slot));
    if (due == home.right) continue;
    if (std::ssize(fresh_) < due - home.right) fresh_.resize(due - home.right);
    const std::span<AlohaPacket> packets = std::span(fresh_).first(due - home.right);
    const Random payloads = home.payloads;
    auto number = static_cast<std::uint32_t>(home.right);
    for (AlohaPacket& packet : packets) {
      packet = {payloads.at(number), {static_cast<std::int32_t>(route.first), number}};
      ++number;
    }
    home.right = due;
    nodes[home.node].take(packets);
  }
}

void AlohaTraffic::compare(Hop hop, std::span<const AlohaPacket> packets) {
  const std::span<Tally> tallies = tallies_;
  std::int64_t wrong = 0;
  for (const AlohaPacket& packet : packets) {
    const auto [visit, number] = packet.label;
    Tally& tally = tallies[visit];
    const bool in_order =
        tally.node == hop.to && static_cast<std::int32_t>(number - tally.next_number) >= 0;
    if (in_order && packet.payload == tally.payloads.at(number)) [[likely]] {
      ++tally.right;
      tally.next_number = number + 1;
    } else {
      ++wrong;
    }
  }
  checked_ += std::ssize(packets);
  add_errors(wrong, hop);
}

void AlohaTraffic::count_missing(std::span<const RoundNode> nodes) {
  // Wrong packets are in no tally, and must not be counted twice.
  if (errors_ > 0) return;
  std::vector<std::vector<std::int64_t>> not_across;
  for (const QueueRule& rule : protocol_->queues()) not_across.emplace_back(rule.ports.size());
  for (std::size_t here = 0; here < tallies_.size(); ++here) {
    const Visit& visit = protocol_->visits()[here];
    if (!visit.queue) continue;
    int there = visit.first_next;
    for (std::int64_t& count : not_across[*visit.queue])
      count += tallies_[here].right - tallies_[there++].right;
  }
  auto counts = not_across.begin();
  for (const RoundNode& node : nodes) {
    for (const RoundNode::Queue& queue : node.queues()) {
      const std::int64_t held_up = queue.packets.size() + queue.turned_away;
      for (std::size_t next = 0; next < counts->size(); ++next)
        add_errors(std::abs((*counts)[next] - held_up), queue.rule->hop(next));
      ++counts;
    }
  }
}

std::int64_t AlohaTraffic::delivered(int source) const {
  const Extent route = protocol_->route(source);
  const std::vector<NodeIndex>& destinations = protocol_->network().sources()[source].to;
  std::optional<std::int64_t> least;
  for (const Tally& tally : std::span(tallies_).subspan(route.first, route.count)) {
    if (std::ranges::binary_search(destinations, tally.node))
      least = std::min(least.value_or(tally.right), tally.right);
  }
  return least.value_or(0);
}

void AlohaTraffic::add_errors(std::int64_t count, Hop hop) {
  if (count > 0 && errors_ == 0) faulty_link_ = hop;
  errors_ += count;
}

}  // namespace tandemcap
