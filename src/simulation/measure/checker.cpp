#include "simulation/measure/checker.hpp"

#include <algorithm>

namespace tandemcap {

Checker::Checker(const Network& network, Random random)
    : network_(&network), random_(random), ledgers_(network.source_count()) {}

void Checker::fill(int source, std::uint32_t number, std::span<std::uint8_t> data) const {
  Random bytes = random_.stream(source).stream(number);
  std::uint64_t word =
      bytes.next() << 32U | static_cast<std::uint32_t>(number ^ random_.at(source));
  for (std::size_t i = 0; i < data.size(); ++i, word >>= 8U) {
    if (i > 0 && i % sizeof word == 0) word = bytes.next();
    data[i] = static_cast<std::uint8_t>(word);
  }
}

void Checker::make(int source, double now, std::span<std::uint8_t> data) {
  fill(source, static_cast<std::uint32_t>(made(source)), data);
  expected_.resize(data.size());
  Ledger& ledger = ledgers_[source];
  const std::size_t destinations = network_->sources()[source].to.size();
  ledger.packets.push_back({now, destinations});
  ledger.arrived.resize(ledger.arrived.size() + destinations);
}

Checker::Entry* Checker::accept(NodeIndex node, int source, std::span<const std::uint8_t> data) {
  if (source < 0 || source >= network_->source_count()) return nullptr;
  if (made(source) == 0 || data.size() != expected_.size()) return nullptr;
  const std::vector<NodeIndex>& destinations = network_->sources()[source].to;
  const auto destination = std::ranges::lower_bound(destinations, node);
  if (destination == destinations.end() || *destination != node) return nullptr;
  auto number = static_cast<std::uint32_t>(random_.at(source));
  for (unsigned i = 0; i < sizeof number; ++i) number ^= std::uint32_t{data[i]} << 8 * i;
  if (number >= made(source)) return nullptr;
  fill(source, number, expected_);
  Ledger& ledger = ledgers_[source];
  auto arrived =
      ledger.arrived[number * destinations.size() + (destination - destinations.begin())];
  if (arrived || !std::ranges::equal(data, expected_)) return nullptr;
  arrived = true;
  return &ledger.packets[number];
}

std::optional<double> Checker::check(NodeIndex node, int source,
                                     std::span<const std::uint8_t> data) {
  ++checked_;
  Entry* entry = accept(node, source, data);
  if (entry == nullptr) ++errors_;
  if (entry == nullptr || --entry->missing > 0) return std::nullopt;
  return entry->made;
}

}  // namespace tandemcap
