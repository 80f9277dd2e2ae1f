#include "simulation/verdict/tdma_system.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tandemcap/core/interrupt.hpp"
#include "tandemcap/core/modulo.hpp"

namespace tandemcap {

TdmaSystem::TdmaSystem(const TdmaProtocol& protocol, OfferedTraffic& traffic, Setting setting)
    : protocol_(&protocol),
      traffic_(&traffic),
      setting_(std::move(setting)),
      air_(protocol.network(), {}, setting_.random),
      sent_(protocol.network().node_count()) {
  const Network& network = protocol.network();
  if (network.radios().lossy() && (setting_.trace || !setting_.offsets.empty())) {
    const Radios ideal{.interference = network.radios().interference};
    lossless_.emplace(network.with_radios_on_same_routes(ideal), Conditions{}, setting_.random);
  }
  setting_.offsets.resize(network.node_count());
  stations_.reserve(network.node_count());
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    stations_.push_back({TdmaNode(node, protocol)});
}

std::int64_t TdmaSystem::next_slot(NodeIndex node) const {
  const Ticks own = now_ - setting_.offsets[node];
  return (own + floor_mod(-own, ticks_per_slot)) / ticks_per_slot;
}

void TdmaSystem::take(NodeIndex node, const TdmaData& data) {
  stations_[node].node.take(data, next_slot(node));
  if (!stations_[node].turn) await_turn(node, next_slot(node));
}

void TdmaSystem::await_turn(NodeIndex node, std::int64_t from_slot) {
  Station& station = stations_[node];
  station.turn = station.node.idle() ? std::nullopt : protocol_->next_turn(node, from_slot);
  if (station.turn)
    calls_.push({setting_.offsets[node] + station.turn->slot * ticks_per_slot, true, node});
}

void TdmaSystem::begin_packet(NodeIndex node, const TdmaProtocol::Turn& turn) {
  Station& station = stations_[node];
  station.node.send(turn, station.on_air);
  if (station.on_air.headers.empty()) return await_turn(node, turn.slot + 1);
  air_.begin(node, now_);
  if (lossless_) lossless_->begin(node, now_);
  if (slots() < setting_.counted_until) ++sent_[node];
  calls_.push({now_ + ticks_per_slot, false, node});
}

void TdmaSystem::end_packet(NodeIndex sender, const TdmaProtocol::Turn& turn) {
  reached_.clear();
  air_.end(sender, [&](NodeIndex receiver) {
    reached_.push_back(receiver);
    for (const TdmaData& data : stations_[receiver].node.hear(stations_[sender].on_air)) {
      traffic_->arrive(receiver, data.label.source, data.payload, slots());
      take(receiver, data);
    }
  });
  if (lossless_ || !protocol_->network().radios().lossy()) note_fates(sender, *turn.send);
  await_turn(sender, turn.slot + 1);
}

void TdmaSystem::note_fates(NodeIndex sender, const Transmission& send) {
  std::vector<NodeIndex> unhit;
  if (lossless_) lossless_->end(sender, [&](NodeIndex receiver) { unhit.push_back(receiver); });
  const double start = slots() - 1;
  const Payload payload = stations_[sender].on_air.payload;
  Trace* trace = setting_.trace && setting_.trace->covers(start) ? &*setting_.trace : nullptr;
  if (trace != nullptr) trace->rows.push_back({start, sender, Event::sent, {}, payload});
  for (const NodeIndex receiver : send.to) {
    TraceRow row{start, receiver, Event::collision};
    if (std::ranges::count(reached_, receiver) > 0) {
      row = {start, receiver, Event::heard, sender, payload};
    } else if (std::ranges::count(unhit, receiver) > 0) {
      row = {start, receiver, Event::lost, sender};
    } else {
      ++collisions_[{sender, receiver}];
    }
    if (trace != nullptr) trace->rows.push_back(row);
  }
}

void TdmaSystem::run(std::span<const Offer> offers, const Execution& execution) {
  const auto ticks_of = [](const Offer& offer) {
    return static_cast<Ticks>(std::floor(offer.time)) * ticks_per_slot +
           static_cast<Ticks>(std::ceil(std::fmod(offer.time, 1) * ticks_per_slot));
  };
  auto offer = offers.begin();
  for (unsigned step = 0; offer != offers.end() || !calls_.empty(); ++step) {
    if (step % 0x10000 == 0) poll_interrupt();
    if (offer != offers.end() && (calls_.empty() || ticks_of(*offer) <= calls_.top().time)) {
      now_ = ticks_of(*offer);
      const TdmaLabel label{offer->source, traffic_->checker().made(offer->source)};
      take(protocol_->network().sources()[offer->source].from, {label, traffic_->make(*offer)});
      if ((++offer - offers.begin()) % 1024 == 0)
        execution.advance(512 / static_cast<double>(offers.size()));
      continue;
    }
    const Call call = calls_.top();
    calls_.pop();
    now_ = call.time;
    if (const std::optional<TdmaProtocol::Turn> turn = stations_[call.node].turn)
      call.is_turn ? begin_packet(call.node, *turn) : end_packet(call.node, *turn);
  }
}

}  // namespace tandemcap
