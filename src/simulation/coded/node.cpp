#include "simulation/coded/node.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "simulation/coded/attribution.hpp"
#include "simulation/coded/lossy_receiver.hpp"
#include "simulation/coded/nested_receiver.hpp"
#include "simulation/coded/steering.hpp"

namespace tandemcap {
namespace {

/// From the message of the neighbour behind to the block that a node with this role relays.
Shuffle relayed_part(const Role& role, Side heading, std::int64_t lanes) {
  Shuffle shuffle;
  for (const Segment& segment : role.relayed[heading])
    shuffle.add(segment.extent.first * lanes, shuffle.packets(), segment.extent.count * lanes);
  return shuffle;
}

std::span<Payload> room_in(std::vector<Payload>& scratch, std::int64_t size) {
  if (std::ssize(scratch) < size) scratch.resize(size);
  return std::span(scratch).first(size);
}

}  // namespace

Node::Node(const Protocol& protocol, NodeIndex place, const Radio& radio, Application& application)
    : protocol_(&protocol),
      place_(place),
      radio_(&radio),
      application_(&application),
      lanes_(radio.band().count),
      survey_(place, protocol.network.radios().interference),
      trusted_(protocol.network.radios().lossy() ? lanes_ : 0) {
  for (const Side heading : both_sides) {
    Stream& stream = streams_[heading];
    stream.relay = relayed_part(role(), heading, lanes_);
    stream.to_relay.resize(stream.relay.packets());
    stream.intact.resize(trusted_.size());
    if (!follows(opposite(heading))) continue;
    stream.pass_on = relayed_part(protocol.roles[place + step_toward(heading)], heading, lanes_);
    for (std::vector<Payload>& block : stream.passed_on) block.resize(stream.pass_on.packets());
  }
}

bool Node::follows(Side heading) const {
  return !role().relayed[heading].empty() || !role().delivered[heading].empty();
}

void Node::start() {
  started_ = true;
  const Plan& plan = protocol_->plan;
  const bool steered = plan.code == Code::steered;
  const bool lossy = protocol_->network.radios().lossy();
  if (steered) {
    if (auto placement = steer(*protocol_, place_, survey_)) encoder_ = std::move(*placement);
  } else if (role().message() > 0) {
    encoder_.emplace<InterleavedEncoder>(role().message() * lanes_, role().depth() * lanes_,
                                         role().frame() / role().depth());
  }

  BySide<std::vector<Run>> runs;
  if (!steered && !lossy && (follows(Side::left) || follows(Side::right)))
    runs = attribute_runs(plan, place_, *radio_);
  for (const Side heading : both_sides) {
    if (!follows(heading)) continue;
    const Link link{place_ - step_toward(heading), heading};
    std::unique_ptr<Receiver>& receiver = streams_[heading].receiver;
    if (steered) {
      receiver = std::make_unique<SteeredReceiver>(*protocol_, link, *radio_, survey_);
    } else if (lossy) {
      receiver = std::make_unique<LossyReceiver>(*protocol_, link, *radio_);
    } else {
      receiver = std::make_unique<NestedReceiver>(*protocol_, link, *radio_,
                                                  std::move(runs[opposite(heading)]));
    }
  }
}

void Node::send(std::int64_t frame, const Outgoing& outgoing, std::vector<Payload>& scratch) {
  const std::int64_t generation = frame - protocol_->timetable.first_data;
  if (generation < 0)
    return write_preamble(*protocol_, place_, frame, radio_->band(), outgoing.packets);
  if (!started_) start();

  const std::span<Payload> message = room_in(scratch, role().message() * lanes_);
  for (const auto& [source, extent] : role().own) {
    application_->supply(source, generation,
                         message.subspan(extent.first * lanes_, extent.count * lanes_));
  }
  // The longer block goes in first, so that the other can be added to it.
  const std::span<Payload> relayed = message.subspan(role().own_packets * lanes_);
  const Side longer =
      role().relayed_packets.left > role().relayed_packets.right ? Side::left : Side::right;
  for (const Side heading : {opposite(longer), longer}) {
    Stream& stream = streams_[heading];
    if (heading == longer || stream.pass_on.packets() > 0)
      std::ranges::copy(stream.to_relay, relayed.begin());
    stream.pass_on.apply(message, stream.passed_on[frame % std::ssize(stream.passed_on)]);
    for (std::size_t lane = 0; lane < outgoing.intact.size(); ++lane)
      outgoing.intact[lane][heading] = stream.intact[lane];
  }
  add_packets(relayed, streams_[opposite(longer)].to_relay);

  if (const auto* encoder = std::get_if<InterleavedEncoder>(&encoder_)) {
    encoder->encode(message, outgoing.packets);
  } else if (const auto* placement = std::get_if<Placement>(&encoder_)) {
    placement->left.packets.apply(message, outgoing.packets);
    placement->right.packets.apply(message, outgoing.packets);
  } else {
    std::ranges::fill(outgoing.packets, 0);
  }
}

void Node::receive(std::int64_t frame, std::vector<Payload>& scratch) {
  if (!started_) start();
  for (const Side heading : both_sides) {
    const std::unique_ptr<Receiver>& receiver = streams_[heading].receiver;
    if (!receiver) continue;
    if (frame < protocol_->timetable.first_data) {
      receiver->synchronise();
    } else {
      decode(heading, frame, scratch);
    }
  }
}

void Node::decode(Side heading, std::int64_t frame, std::vector<Payload>& scratch) {
  Stream& stream = streams_[heading];
  auto& passed_on = streams_[opposite(heading)].passed_on;
  const std::int64_t supplied =
      floor_mod(frame - Timetable::periods_per_hop, std::ssize(passed_on));
  const Reception reception{frame, room_in(scratch, stream.receiver->table_size()),
                            passed_on[supplied], trusted_};
  // Without loss, a frame that cannot be decoded never can be, so the node goes on relaying zeros.
  if (!stream.receiver->decode(reception)) return;

  const Role& neighbour = protocol_->roles[place_ - step_toward(heading)];
  const std::size_t pairs =
      std::min<std::size_t>(reception.known.size(), neighbour.relayed_packets[heading] * lanes_);
  add_packets(reception.message.subspan(neighbour.own_packets * lanes_),
              reception.known.first(pairs));
  stream.relay.apply(reception.message, stream.to_relay);
  if (!trusted_.empty()) sort_out_losses(heading, reception);
  deliver(heading, reception);
}

// Nearer sources come first in a message, so what a loss leaves of it is always its start.
void Node::sort_out_losses(Side heading, const Reception& reception) {
  Stream& stream = streams_[heading];
  for (std::int64_t lane = 0; lane < lanes_; ++lane) {
    std::int64_t intact = 0;
    for (const Segment& segment : role().relayed[heading]) {
      if (segment.extent.end() <= reception.intact[lane].value_or(0))
        intact += segment.extent.count;
    }
    stream.intact[lane] = static_cast<std::int32_t>(intact);
    for (std::int64_t at = intact * lanes_ + lane; at < std::ssize(stream.to_relay); at += lanes_)
      stream.to_relay[at] = 0;
    ++frames_tried_;
    if (reception.intact[lane]) continue;
    ++frames_lost_;
    if (!first_loss_) first_loss_ = {{place_ - step_toward(heading), heading}, reception.frame};
  }
}

void Node::deliver(Side heading, const Reception& reception) const {
  for (const auto& [source, extent] : role().delivered[heading]) {
    const int hops = std::abs(place_ - protocol_->network.sources()[source].from);
    Delivery delivery{
        place_,
        source,
        protocol_->timetable.generation(reception.frame, hops),
        reception.message.subspan(extent.first * lanes_, extent.count * lanes_),
        {0, lanes_},
        reception.frame * frame_ticks(protocol_->plan) + streams_[heading].receiver->awake().end};
    if (delivery.generation < 0) continue;
    if (reception.intact.empty()) application_->deliver(delivery);
    for (std::int64_t lane = 0; lane < std::ssize(reception.intact); ++lane) {
      delivery.lanes = {lane, 1};
      if (extent.end() <= reception.intact[lane].value_or(0)) application_->deliver(delivery);
    }
  }
}

std::vector<Hold> Node::holds() const {
  const Plan& plan = protocol_->plan;
  const Ticks length = frame_ticks(plan);
  const Ticks hop = Timetable::periods_per_hop * length;
  std::vector<Hold> holds{{{-length, 0}, role().own_packets * lanes_}};
  if (role().frame() > 0) {
    const Ticks last =
        std::int64_t{std::ranges::max(role().slots)} * plan.stretch + radio_->band().end();
    holds.push_back({{0, last * ticks_per_slot}, role().frame() * lanes_});
  }
  for (const Side heading : both_sides) {
    const Stream& stream = streams_[heading];
    if (!stream.receiver) continue;
    const TickSpan awake = stream.receiver->awake();
    holds.push_back({awake, stream.receiver->packets_kept()});
    holds.push_back({{awake.end, hop}, std::ssize(stream.to_relay)});
    holds.push_back({{-hop, awake.end}, streams_[opposite(heading)].pass_on.packets()});
  }
  return holds;
}

}  // namespace tandemcap
