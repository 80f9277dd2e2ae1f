#include "simulation/verdict/offered_traffic.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace tandemcap {
namespace {

using PayloadBytes = std::array<std::uint8_t, sizeof(Payload)>;

}  // namespace

OfferedTraffic::OfferedTraffic(const Network& network, Random random, DeliveryListener listener)
    : network_(&network), checker_(network, random), listener_(std::move(listener)) {}

Payload OfferedTraffic::make(const Offer& offer) {
  PayloadBytes bytes{};
  checker_.make(offer.source, offer.time, bytes);
  return std::bit_cast<Payload>(bytes);
}

void OfferedTraffic::arrive(NodeIndex node, int source, Payload payload, double time) {
  if (!std::ranges::binary_search(network_->sources()[source].to, node)) return;
  const auto bytes = std::bit_cast<PayloadBytes>(payload);
  if (const std::optional<double> made = checker_.check(node, source, bytes))
    listener_({source, *made, time - *made});
}

}  // namespace tandemcap
