#include "simulation/engine/channel.hpp"

#include <algorithm>
#include <cmath>

namespace tandemcap {

Channel::Channel(const Network& network, const Conditions& conditions, Random random,
                 const Offsets& offsets)
    : earshot_(network), stations_(network.node_count()) {
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    Station& station = stations_[node];
    Random own = random.stream(node);
    for (const NodeIndex receiver : network.topology().receivers_of(node)) {
      const LossChain chain = LossChain::of(network.loss_on({node, receiver}), conditions.burst);
      station.paths.push_back({receiver, LossProcess(chain, own.stream(receiver))});
    }
    hearings_.resize(std::max(hearings_.size(), station.paths.size()));
    const double speed = 1 + conditions.drift * (2 * own.uniform() - 1);
    station.slot = std::llround(ticks_per_slot / speed);
    if (!offsets.empty()) station.offset = offsets[node];
    for (const NodeIndex spoiler : earshot_.spoilers_at(node))
      stations_[spoiler].disturbed.push_back(node);
  }
}

Ticks Channel::clock_of(NodeIndex node, Ticks time) const {
  const Ticks since = time - stations_[node].offset;
  const Ticks slot = slot_of(node);
  if (slot == ticks_per_slot) return since;
  return since / slot * ticks_per_slot + since % slot * ticks_per_slot / slot;
}

void Channel::switch_receiver(NodeIndex node, bool on, Ticks time) {
  std::optional<Ticks>& since = stations_[node].listening_since;
  since = on ? std::optional(since.value_or(time)) : std::nullopt;
}

bool Channel::senses_carrier(NodeIndex node, Ticks time) {
  const auto is_sending = [&](NodeIndex other) {
    return stations_[other].sending_from < time && time < stations_[other].sending_until;
  };
  return stations_[node].listening_since && std::ranges::any_of(earshot_.of(node), is_sending);
}

void Channel::Din::add(NodeIndex sender, Ticks end) {
  if (sender != last_sender) others_end = std::max(others_end, std::min(last_end, end));
  if (end < last_end) return;
  last_sender = sender;
  last_end = end;
}

void Channel::begin(NodeIndex sender, Ticks start) {
  Station& station = stations_[sender];
  if (start >= station.sending_until) station.sending_from = start;
  station.sending_until = start + station.slot;
  for (const NodeIndex node : station.disturbed)
    stations_[node].din.add(sender, station.sending_until);
}

std::span<const Hearing> Channel::end(NodeIndex sender, Ticks start) {
  std::size_t count = 0;
  for (Path& path : stations_[sender].paths) {
    const Station& receiver = stations_[path.receiver];
    Fate fate = path.losses.loses_next() ? Fate::lost : Fate::heard;
    if (receiver.din.end_without(sender) > start) fate = Fate::collided;
    if (!receiver.listening_since || *receiver.listening_since > start) fate = Fate::unheard;
    hearings_[count++] = {path.receiver, fate};
  }
  return std::span(hearings_).first(count);
}

}  // namespace tandemcap
