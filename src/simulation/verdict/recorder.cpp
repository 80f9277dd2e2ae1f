#include "simulation/verdict/recorder.hpp"

#include <algorithm>
#include <utility>

#include "simulation/coded/attribution.hpp"
#include "simulation/medium/antenna.hpp"

namespace tandemcap {
namespace {

double in_slots(Ticks time) { return Fraction{time, ticks_per_slot}.value(); }

bool within(const std::vector<Run>& runs, Ticks start) {
  const auto after = std::ranges::upper_bound(runs, start, {}, &Run::start);
  return after != runs.begin() && start < after[-1].start + after[-1].count * ticks_per_slot;
}

}  // namespace

Recorder::Recorder(const Channel& channel, std::optional<double> from) : channel_(&channel) {
  const Protocol& protocol = channel.protocol();
  const std::int64_t slots = protocol.plan.slots();
  // The last slot is left out: a packet that begins in it may not have been heard out.
  const std::int64_t end = protocol.timetable.periods * slots - 1;
  const auto window_from = [&](std::int64_t slot) {
    return Trace::window(static_cast<double>(slot), end - slot, protocol.network.node_count());
  };
  const std::int64_t data_start = (protocol.timetable.first_data + 1) * slots;
  trace_ = window_from(protocol.set_up ? 0 : Timetable::first_preamble * slots);
  if (trace_.end < static_cast<double>(end))
    trace_ = window_from(from ? static_cast<std::int64_t>(*from) : data_start);
  trace_.data_start = static_cast<double>(data_start);
  trace_.run_end = static_cast<double>(end);
  for (NodeIndex node = 0; protocol.has_preamble() && channel.on_line(node); ++node)
    attributed_.push_back(attribute_runs(protocol.plan, node, Antenna(channel, node)));
}

// Its first bytes are the slot on its sender's clock.
void Recorder::sent(const BeaconFlight& beacon) {
  const double time = in_slots(beacon.start);
  if (!trace_.covers(time)) return;
  const auto clock =
      static_cast<Payload>((beacon.start - channel_->offset(beacon.sender)) / ticks_per_slot);
  trace_.rows.push_back({time, beacon.sender, Event::beacon, {}, clock});
  for (const Side side : both_sides) {
    const NodeIndex neighbour = beacon.sender + step_toward(side);
    if (beacon.heard[side]) {
      trace_.rows.push_back({time, neighbour, Event::heard, beacon.sender, clock});
    } else if (beacon.awaited[side]) {
      const Ticks cycle = channel_->protocol().set_up.value().cycle_of(neighbour) * ticks_per_slot;
      if ((beacon.start - channel_->offset(neighbour)) % cycle != 0)
        trace_.rows.push_back({time, neighbour, Event::collision});
    }
  }
}

void Recorder::sent(NodeIndex node, std::int64_t frame, std::span<const Payload> packets) {
  const Plan& plan = channel_->protocol().plan;
  const Role& role = channel_->protocol().roles[node];
  const Ticks origin = channel_->offset(node) + frame * frame_ticks(plan);
  if (in_slots(origin) >= trace_.end || in_slots(origin + frame_ticks(plan)) < trace_.start) return;
  for (std::int32_t place = 0; place < role.frame(); ++place) {
    for (int lane = 0; lane < plan.lanes(); ++lane) {
      const Flight flight{origin + start_of(plan, role, place, lane),
                          frame,
                          {place, lane},
                          packets[std::int64_t{place} * plan.lanes() + lane]};
      if (!trace_.covers(in_slots(flight.start))) continue;
      trace_.rows.push_back({in_slots(flight.start), node, Event::sent, {}, flight.data});
      for (const Side side : both_sides) arrive({node, side}, flight);
    }
  }
}

void Recorder::arrive(Link link, const Flight& flight) {
  if (!channel_->on_line(link.to()) || meets_set_up(link, flight.start)) return;
  const double time = in_slots(flight.start);
  const auto [place, lane] = flight.address;
  if (!channel_->clean(link)[place].contains(lane)) {
    if (!sends_throughout(link.to(), flight.start))
      trace_.rows.push_back({time, link.to(), Event::collision});
  } else if (channel_->loses(link, flight.frame,
                             std::int64_t{place} * channel_->protocol().plan.lanes() + lane)) {
    trace_.rows.push_back({time, link.to(), Event::lost, link.from});
  } else {
    trace_.rows.push_back(
        {time, link.to(), Event::heard, taken_for(link, flight.start), flight.data});
  }
}

bool Recorder::sends_throughout(NodeIndex node, Ticks start) const {
  const Protocol& protocol = channel_->protocol();
  const Ticks since = floor_mod(start - channel_->offset(node), frame_ticks(protocol.plan));
  const Sequence& signal = protocol.roles[node].signal;
  return signal.at(since / ticks_per_slot) && signal.at(ceil_div(since, ticks_per_slot));
}

// Such a packet is empty, and nobody listens for it.
bool Recorder::meets_set_up(Link link, Ticks start) const {
  const Protocol& protocol = channel_->protocol();
  if (!protocol.set_up) return false;
  const Ticks length = protocol.set_up->frames * frame_ticks(protocol.plan);
  bool meets = false;
  channel_->for_each_disturber(
      link, [&](NodeIndex other) { meets = meets || start < channel_->offset(other) + length; });
  return meets;
}

std::optional<NodeIndex> Recorder::taken_for(Link link, Ticks start) const {
  if (attributed_.empty()) return link.from;
  const Ticks length = frame_ticks(channel_->protocol().plan);
  const Ticks since = floor_mod(start - channel_->offset(link.to()), length);
  for (const Side from : both_sides) {
    const std::vector<Run>& runs = attributed_[link.to()][from];
    if (within(runs, since) || within(runs, since + length)) return link.to() + step_toward(from);
  }
  return std::nullopt;
}

Trace Recorder::finish() {
  trace_.finish();
  return std::move(trace_);
}

}  // namespace tandemcap
