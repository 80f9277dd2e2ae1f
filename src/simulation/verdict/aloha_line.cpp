#include "simulation/verdict/aloha_line.hpp"

#include <utility>

namespace tandemcap {
namespace {

enum class Draws : std::uint64_t { timetable, losses, choices, payloads };

/// Not by `stream`: Random(a).stream(b) is Random(b).stream(a), so with a small seed the streams
/// below two of these would coincide, and tie a link's losses to a node's sending.
Random stream_for(Draws draws, std::uint64_t seed) {
  return Random(Random(seed).at(static_cast<std::uint64_t>(draws)));
}

std::unique_ptr<AlohaTimetable> make_timetable(const AlohaLine::Setting& setting) {
  const Random random = stream_for(Draws::timetable, setting.seed);
  return setting.timing == Timing::slotted ? slotted_timetable(setting.duty_factors, random)
                                           : poisson_timetable(setting.duty_factors, random);
}

}  // namespace

AlohaLine::AlohaLine(const Network& network, const AlohaProtocol& protocol, const Setting& setting)
    : protocol_(&protocol),
      medium_(network, make_timetable(setting), stream_for(Draws::losses, setting.seed)),
      traffic_(network, setting.offered, stream_for(Draws::payloads, setting.seed)) {
  nodes_.reserve(network.node_count());
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    nodes_.emplace_back(node, protocol, stream_for(Draws::choices, setting.seed).stream(node));
  for (const QueueRule& queue : protocol.queues()) {
    for (const Side side : both_sides) {
      if (queue.heads[side]) medium_.open({queue.node, side});
    }
  }
}

void AlohaLine::record(Trace window) { trace_ = std::move(window); }

void AlohaLine::send_and_record(NodeIndex node, Trace& trace) {
  std::vector<Payload> aired;
  nodes_[node].send(medium_.radio(node), &aired);
  const std::vector<AlohaTransmission> transmissions = medium_.transmissions(node);
  for (std::size_t i = 0; i < transmissions.size(); ++i) {
    const double time = static_cast<double>(slots_) + transmissions[i].start;
    if (!trace.covers(time)) break;
    trace.rows.push_back({time, node, Event::sent, {}, aired[i]});
    for (const Side side : both_sides) {
      const NodeIndex neighbour = node + step_toward(side);
      switch (transmissions[i].fate[side]) {
        case AlohaFate::clean:
          trace.rows.push_back({time, neighbour, Event::heard, node, aired[i]});
          break;
        case AlohaFate::lost:
          trace.rows.push_back({time, neighbour, Event::lost, node});
          break;
        case AlohaFate::collided:
          trace.rows.push_back({time, neighbour, Event::collision});
          break;
        case AlohaFate::unheard:
          break;
      }
    }
  }
}

void AlohaLine::run_round(int slots) {
  const bool recorded = trace_ && trace_->covers(static_cast<double>(slots_));
  const auto nodes = static_cast<NodeIndex>(nodes_.size());
  traffic_.offer(slots_, nodes_);
  medium_.begin_round(slots, recorded ? AlohaMedium::Links::all : AlohaMedium::Links::open);
  for (NodeIndex node = 0; node < nodes; ++node) {
    if (trace_ && recorded) {
      send_and_record(node, *trace_);
    } else {
      nodes_[node].send(medium_.radio(node));
    }
  }
  medium_.carry_parcels();
  for (NodeIndex node = 0; node < nodes; ++node) {
    AlohaRadio& radio = medium_.radio(node);
    nodes_[node].receive(radio);
    for (const Side side : both_sides) {
      const std::span<const AlohaPacket> packets = radio.incoming[side].packets.items();
      if (!packets.empty()) traffic_.compare({node + step_toward(side), opposite(side)}, packets);
    }
  }
  slots_ += slots;
}

}  // namespace tandemcap
