#include "simulation/load/aloha_turns.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <numbers>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "core/exponential.hpp"
#include "simulation/aloha/aloha_node.hpp"
#include "simulation/medium/aloha_medium.hpp"

namespace tandemcap {
namespace {

/// The times at which the nodes chose to send. It is asked about a packet as that ends, before any
/// other begins at the same instant.
class LiveTimetable final : public AlohaTimetable {
 public:
  struct Times {
    double now = 0;
    /// By node.
    std::vector<double> last_end;
  };

  explicit LiveTimetable(const Times& times) : times_(&times) {}

  void draw(int /*slots*/, std::span<AlohaRadio> /*radios*/) override {}
  void strike(NodeIndex /*sender*/, NodeIndex other, std::span<TurnBits> turns) const override {
    if (times_->last_end[other] > times_->now - 1) turns.front() = 0;
  }
  [[nodiscard]] double start_of(NodeIndex sender, int /*turn*/) const override {
    return times_->last_end[sender] - 1;
  }

 private:
  const Times* times_;
};

class TurnDriver {
 public:
  TurnDriver(const AlohaProtocol& protocol, const AlohaRules& rules, const Workload& workload);

  RunLog run();

 private:
  /// The end of a node's packet, or its next turn.
  struct Call {
    double time = 0;
    bool is_turn = false;
    NodeIndex node = 0;
    int choice = 0;

    bool operator>(const Call& other) const {
      if (time != other.time) return time > other.time;
      return is_turn != other.is_turn ? is_turn : node > other.node;
    }
  };
  struct Station {
    AlohaNode node;
    /// Of the distribution of its waits.
    double scale = 0;
    bool awaits_turn = false;
    /// Above 1 only without a slot clock, where a node's own packets may overlap, as in the paper.
    std::int64_t on_air = 0;

    /// Whether it holds a packet that is not on the air.
    [[nodiscard]] bool has_work() const {
      std::int64_t held = 0;
      for (const AlohaNode::Queue& queue : node.queues()) held += queue.packets.size();
      return held > on_air;
    }
  };

  /// When a source lets its node queue a packet.
  struct Release {
    double time = 0;
    Offer offer;
  };

  [[nodiscard]] std::vector<Release> releases() const;
  [[nodiscard]] bool overflowed() const;
  void offer(const Offer& offer);
  void await_turn(NodeIndex node);
  void begin_packet(NodeIndex node);
  void end_packet(NodeIndex sender, int choice);

  const AlohaProtocol* protocol_;
  const AlohaRules* rules_;
  const Workload* workload_;
  RunLog log_;
  OfferedTraffic traffic_;
  LiveTimetable::Times times_;
  AlohaMedium medium_;
  Random random_;
  std::vector<Station> stations_;
  std::priority_queue<Call, std::vector<Call>, std::greater<>> calls_;
  std::vector<std::int64_t> sent_;
  std::vector<bool> heard_;
  double turns_left_ = 0;
};

TurnDriver::TurnDriver(const AlohaProtocol& protocol, const AlohaRules& rules,
                       const Workload& workload)
    : protocol_(&protocol),
      rules_(&rules),
      workload_(&workload),
      traffic_(protocol.network(), Random(workload.random.at(0)), log_.listener()),
      times_{0, std::vector(rules.duty_factors.size(), -std::numeric_limits<double>::infinity())},
      medium_(protocol.network(), protocol.links(), std::make_unique<LiveTimetable>(times_),
              Random(workload.random.at(1))),
      random_(workload.random.at(2)),
      sent_(rules.duty_factors.size()) {
  stations_.reserve(sent_.size());
  for (NodeIndex node = 0; node < std::ssize(sent_); ++node) {
    const double duty = rules.duty_factors[node];
    const double intensity = rules.timing == Timing::slotted ? -std::log1p(-duty) : duty;
    stations_.push_back({AlohaNode(node, protocol, random_), 1 / intensity});
    medium_.radio(node).sent = {1};
  }
}

std::vector<TurnDriver::Release> TurnDriver::releases() const {
  // By holding source. Its packets keep their order.
  std::vector<std::optional<double>> latest(workload_->sources);
  for (const int source : rules_->holding_sources) latest[source] = 0;
  Random holds(workload_->random.at(3));
  std::vector<Release> all;
  for (const Offer& offer : workload_->offers()) {
    std::optional<double>& last = latest[offer.source];
    if (last) {
      const double hold = std::floor(Exponential::table().draw(holds) / std::numbers::ln2);
      last = std::max(*last, offer.time + hold);
    }
    all.push_back({last.value_or(offer.time), offer});
  }
  if (!rules_->holding_sources.empty()) std::ranges::stable_sort(all, {}, &Release::time);
  return all;
}

bool TurnDriver::overflowed() const {
  return std::ranges::any_of(stations_, [](const Station& station) {
    return std::ranges::any_of(station.node.queues(),
                               [](const AlohaNode::Queue& queue) { return queue.turned_away > 0; });
  });
}

void TurnDriver::offer(const Offer& offer) {
  const NodeIndex home = protocol_->network().sources()[offer.source].from;
  const AlohaPacket packet{traffic_.make(offer),
                           {static_cast<std::int32_t>(protocol_->route(offer.source).first), 0}};
  stations_[home].node.take(std::span(&packet, 1));
  turns_left_ += rules_->most_turns;
  await_turn(home);
}

// The whole part of an exponential wait is a geometric one.
void TurnDriver::await_turn(NodeIndex node) {
  Station& station = stations_[node];
  const bool slotted = rules_->timing == Timing::slotted;
  if (station.awaits_turn || (slotted && station.on_air > 0) || !station.has_work()) return;
  station.awaits_turn = true;
  const double wait = station.scale * Exponential::table().draw(random_);
  calls_.push({slotted ? std::ceil(times_.now) + std::floor(wait) : times_.now + wait, true, node});
}

void TurnDriver::begin_packet(NodeIndex node) {
  Station& station = stations_[node];
  station.awaits_turn = false;
  if (!station.has_work()) return;
  ++station.on_air;
  --turns_left_;
  if (times_.now < workload_->slots) ++sent_[node];
  times_.last_end[node] = times_.now + 1;
  calls_.push({times_.now + 1, false, node, station.node.choose_waiting(random_.uniform())});
  await_turn(node);
}

void TurnDriver::end_packet(NodeIndex sender, int choice) {
  AlohaRadio& radio = medium_.radio(sender);
  medium_.settle_links_of(sender);
  heard_.clear();
  for (AlohaPort& port : radio.ports) {
    heard_.push_back(!port.acknowledged.empty() && port.acknowledged.front() != 0);
    if (!rules_->feedback) port.acknowledged.assign(1, 1);
  }
  stations_[sender].node.send_turn(choice, radio);
  --stations_[sender].on_air;
  const std::span<const NodeIndex> receivers = protocol_->network().topology().receivers_of(sender);
  for (std::size_t port = 0; port < receivers.size(); ++port) {
    Parcel& parcel = radio.ports[port].parcel;
    if (parcel.packets.size() == 0 && parcel.mixes.empty()) continue;
    if (!rules_->feedback && !heard_[port]) continue;
    stations_[receivers[port]].node.receive(parcel);
    for (const AlohaPacket& packet : parcel.packets.items()) {
      traffic_.arrive(receivers[port], protocol_->visits()[packet.label.visit].source,
                      packet.payload, times_.now);
    }
    await_turn(receivers[port]);
  }
  await_turn(sender);
}

RunLog TurnDriver::run() {
  const std::vector<Release> offers = releases();
  turns_left_ = 100 * rules_->most_turns;
  auto next = offers.begin();
  for (unsigned step = 1; (next != offers.end() || !calls_.empty()) && turns_left_ > 0; ++step) {
    if (step % 0x10000 == 0) poll_interrupt();
    if (next != offers.end() && (calls_.empty() || next->time <= calls_.top().time)) {
      times_.now = next->time;
      offer((next++)->offer);
      continue;
    }
    const Call call = calls_.top();
    calls_.pop();
    times_.now = call.time;
    call.is_turn ? begin_packet(call.node) : end_packet(call.node, call.choice);
  }
  // A full queue drops packets, and so would hide that it is overloaded.
  log_.jammed = !calls_.empty() || overflowed();
  log_.close(*workload_, traffic_.checker(), sent_);
  return std::move(log_);
}

}  // namespace

RunLog run_aloha_turns(const AlohaProtocol& protocol, const AlohaRules& rules,
                       const Workload& workload) {
  return TurnDriver(protocol, rules, workload).run();
}

}  // namespace tandemcap
