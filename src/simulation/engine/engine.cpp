#include "simulation/engine/engine.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

/// Only a scheme that is far from working can keep a network busy until the ticks run out.
constexpr Ticks last_tick = std::numeric_limits<Ticks>::max() / 2;
constexpr Ticks longest_wait = last_tick / 2;

}  // namespace

Ticks Engine::Station::now() const { return engine->channel_.clock_of(index, engine->now_); }

void Engine::Station::wake_after(Ticks wait) {
  const Ticks time =
      engine->now_ + engine->channel_.duration_of(index, std::clamp<Ticks>(wait, 0, longest_wait));
  if (alarm == time) return;
  alarm = time;
  engine->calls_.push({time, true, index});
}

void Engine::Station::listen(bool on) { engine->channel_.switch_receiver(index, on, engine->now_); }

bool Engine::Station::senses_carrier() const {
  return engine->channel_.senses_carrier(index, engine->now_);
}

bool Engine::Station::acknowledged_by(NodeIndex other) const {
  if (!engine->setting_.feedback) throw std::logic_error("a node asked for feedback, and has none");
  const auto found = std::ranges::lower_bound(engine->hearings_, other, {}, &Hearing::receiver);
  return found != engine->hearings_.end() && found->receiver == other && found->fate == Fate::heard;
}

void Engine::Station::hand_over(int source, Bytes data) {
  engine->observer_->handed_over(index, source, data, engine->slots());
}

Engine::Engine(const Network& network, std::span<Node* const> nodes, EngineSetting setting,
               Random random, Observer& observer)
    : setting_(std::move(setting)),
      observer_(&observer),
      channel_(network, setting_.conditions, Random(random.at(0)), setting_.offsets),
      random_(random.at(1)) {
  stations_.reserve(nodes.size());
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    stations_.emplace_back(*this, node, *nodes[node]);
    restart(node);
  }
}

void Engine::offer(NodeIndex node, int source, Bytes data) {
  Station& station = stations_[node];
  ++offers_;
  station.node->offer(station, source, data);
  note_activity(station);
}

void Engine::restart(NodeIndex node) {
  Station& station = stations_[node];
  station.alarm.reset();
  station.listen(true);
  station.node->start(station);
  note_activity(station);
}

bool Engine::run_until(double slots) {
  Ticks end = ticks_at(slots);
  for (; !jammed(); step()) {
    if (idle() && skip_idle_spell(slots)) end = ticks_at(slots);
    if (!calls_.empty() && calls_.top().time < end) continue;
    now_ = std::max(now_, end);
    break;
  }
  return !jammed();
}

bool Engine::run_until_idle() {
  while (!idle() && !calls_.empty() && !jammed()) step();
  return idle();
}

// Whole slots and the rest are converted apart, so that a whole slot is exact however late it is.
Ticks Engine::ticks_at(double slots) const {
  const double on_clocks = slots - skipped_;
  if (on_clocks >= in_slots(last_tick)) return last_tick;
  const auto whole = static_cast<Ticks>(on_clocks);
  const double rest = on_clocks - static_cast<double>(whole);
  return whole * ticks_per_slot + static_cast<Ticks>(std::ceil(rest * ticks_per_slot));
}

// The first packets may be unlucky, so a run has the sends of some more.
bool Engine::jammed() const {
  constexpr std::int64_t spare_offers = 100;
  const std::optional<double>& most = setting_.most_sends_per_offer;
  return now_ >= last_tick || (most && static_cast<double>(sends_) >=
                                           *most * static_cast<double>(offers_ + spare_offers));
}

// What is left of the spell is random, so that it ends anywhere in the nodes' cycles.
bool Engine::skip_idle_spell(double until) {
  if (!setting_.idle_cycle) return false;
  const double cycle = *setting_.idle_cycle;
  const double spell = until - slots();
  if (spell <= 4 * cycle) return false;
  skipped_ += spell - cycle * (2 + random_.uniform());
  return true;
}

void Engine::step() {
  if (++steps_ == 0) poll_interrupt();
  const Call call = calls_.top();
  calls_.pop();
  now_ = call.time;
  Station& station = stations_[call.node];
  if (!call.is_alarm) {
    end_packet(station);
  } else if (station.alarm == now_) {
    ring(station);
  }
}

void Engine::note_activity(Station& station) {
  const bool busy = !station.node->idle();
  busy_ += static_cast<int>(busy) - static_cast<int>(station.busy);
  station.busy = busy;
}

void Engine::ring(Station& station) {
  station.alarm.reset();
  const Bytes packet = station.node->wake(station);
  note_activity(station);
  if (packet.empty()) return;
  if (station.on_air == station.flights.size()) station.flights.emplace_back();
  Flight& flight = station.flights[station.on_air++];
  flight.bytes.assign(packet.begin(), packet.end());
  flight.start = slots();
  ++on_air_;
  ++sends_;
  channel_.begin(station.index, now_);
  calls_.push({now_ + channel_.slot_of(station.index), false, station.index});
}

void Engine::end_packet(Station& sender) {
  const Flight& flight = sender.flights.front();
  hearings_ = channel_.end(sender.index, now_ - channel_.slot_of(sender.index));
  observer_->aired({sender.index, flight.start, flight.bytes, hearings_});
  for (const Hearing& hearing : hearings_) {
    if (hearing.fate != Fate::heard) continue;
    Station& receiver = stations_[hearing.receiver];
    receiver.node->hear(receiver, flight.bytes);
    note_activity(receiver);
  }
  sender.node->sent(sender);
  note_activity(sender);
  hearings_ = {};
  for (std::size_t i = 1; i < sender.on_air; ++i)
    std::swap(sender.flights[i - 1], sender.flights[i]);
  --sender.on_air;
  --on_air_;
}

}  // namespace tandemcap
