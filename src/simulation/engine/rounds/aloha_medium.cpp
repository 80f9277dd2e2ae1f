#include "simulation/engine/rounds/aloha_medium.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace tandemcap {

AlohaMedium::AlohaMedium(const Network& network, std::span<const Hop> open,
                         std::unique_ptr<AlohaTimetable> timetable, Random random)
    : network_(network),
      timetable_(std::move(timetable)),
      random_(random),
      earshot_(network),
      radios_(network.node_count()) {
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    radios_[node].ports.resize(network.topology().receivers_of(node).size());
  for (const Hop hop : open) open_.push_back(state_of(hop));
  std::ranges::sort(open_, {}, &LinkState::hop);
}

AlohaMedium::LinkState AlohaMedium::state_of(Hop hop) {
  return {hop, port_of(network_.topology(), hop), earshot_.of(hop.to),
          Coin(1 - network_.loss_on(hop), random_.stream(hop.from).stream(hop.to))};
}

void AlohaMedium::strike_while_receiver_sends(Hop hop, std::span<TurnBits> turns) const {
  timetable_->strike(hop.from, hop.to, turns);
}

void AlohaMedium::strike_collisions(NodeIndex sender, std::span<const NodeIndex> within_earshot,
                                    std::span<TurnBits> turns) const {
  for (const NodeIndex other : within_earshot) {
    if (other != sender) timetable_->strike(sender, other, turns);
  }
}

void AlohaMedium::settle(LinkState& link) {
  AlohaRadio& radio = radios_[link.hop.from];
  std::vector<TurnBits>& turns = radio.ports[link.port].acknowledged;
  turns = radio.sent;
  strike_while_receiver_sends(link.hop, turns);
  strike_collisions(link.hop.from, link.within_earshot, turns);
  for (TurnBits& word : turns) word = link.survives.toss(word);
}

void AlohaMedium::begin_round(int slots, Links links) {
  timetable_->draw(slots, radios_);
  for (LinkState& link : open_) settle(link);
  if (links == Links::open) return;
  if (idle_.empty()) {
    for (const Hop hop : network_.topology().links()) {
      if (!std::ranges::binary_search(open_, hop, {}, &LinkState::hop))
        idle_.push_back(state_of(hop));
    }
  }
  for (LinkState& link : idle_) settle(link);
}

std::vector<AlohaTransmission> AlohaMedium::transmissions(NodeIndex sender) {
  const AlohaRadio& radio = radios_[sender];
  std::vector<int> turns;
  std::vector<AlohaTransmission> sent;
  for (int word = 0; word < std::ssize(radio.sent); ++word) {
    for (TurnBits bits = radio.sent[word]; bits != 0; bits &= bits - 1) {
      turns.push_back(word * turns_in_word + std::countr_zero(bits));
      sent.push_back({timetable_->start_of(sender, turns.back()), {}});
    }
  }
  const std::span<const NodeIndex> receivers = network_.topology().receivers_of(sender);
  for (std::size_t port = 0; port < receivers.size(); ++port) {
    std::vector<TurnBits> listened_to = radio.sent;
    std::vector<TurnBits> undisturbed = radio.sent;
    strike_while_receiver_sends({sender, receivers[port]}, listened_to);
    strike_collisions(sender, earshot_.of(receivers[port]), undisturbed);
    for (std::size_t i = 0; i < turns.size(); ++i) {
      const auto among = [&](const std::vector<TurnBits>& set) {
        return (set[turns[i] / turns_in_word] >> turns[i] % turns_in_word & 1U) != 0;
      };
      sent[i].fates.push_back(!among(listened_to)                     ? AlohaFate::unheard
                              : !among(undisturbed)                   ? AlohaFate::collided
                              : among(radio.ports[port].acknowledged) ? AlohaFate::clean
                                                                      : AlohaFate::lost);
    }
  }
  return sent;
}

}  // namespace tandemcap
