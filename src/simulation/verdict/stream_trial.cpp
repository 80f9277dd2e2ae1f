#include "simulation/verdict/stream_trial.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <queue>

#include "simulation/medium/stream_air.hpp"
#include "simulation/stream/stream_node.hpp"
#include "simulation/verdict/stream_checker.hpp"
#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

/// Drives the nodes as their devices would.
///
/// While every node is idle, nothing depends on how long that lasts. The channel's time leaves out
/// most of such a spell, so that a packet a day costs no more to simulate than one a minute.
class StreamDriver {
 public:
  StreamDriver(const StreamSetting& setting, const StreamPlan& plan, const StreamTrial& trial,
               const std::function<void(const StreamDelivery&)>& on_delivery);

  StreamCounts run();

 private:
  /// The end of a node's packet, or its next turn.
  struct Call {
    Ticks time = 0;
    bool is_turn = false;
    NodeIndex node = 0;
    /// A restart cancels the turns of earlier lives.
    int life = 0;

    auto operator<=>(const Call&) const = default;  // NOLINT(modernize-use-nullptr)
  };
  /// A source's next packet, or without one a restart. It is timed in true slots.
  struct Happening {
    double time = 0;
    std::optional<int> source;

    bool operator>(const Happening& other) const {
      return time != other.time ? time > other.time : source > other.source;
    }
  };
  struct Device {
    StreamNode node;
    std::span<const std::uint8_t> on_air{};
    Ticks next_turn = 0;
    int life = 0;
    bool busy = false;
    /// When its packets within the last duty window began.
    std::deque<double> recent{};
  };
  template <class Event>
  using Agenda = std::priority_queue<Event, std::vector<Event>, std::greater<>>;

  static double in_slots(Ticks time) { return static_cast<double>(time) / ticks_per_slot; }
  [[nodiscard]] double true_time() const { return in_slots(now_) + skipped_; }
  std::uint32_t new_boot() { return static_cast<std::uint32_t>(random_.next()); }
  double gap_of(int source);
  double first_offer_of(int source);
  void note_activity(Device& device);
  void skip_idle_spell();
  void offer(const Happening& happening, int source);
  void await_restart();
  void restart();
  void take_turn(NodeIndex node);
  void count_packet(NodeIndex node);
  void end_packet(NodeIndex sender);

  const StreamSetting* setting_;
  const StreamPlan* plan_;
  const StreamTrial* trial_;
  const std::function<void(const StreamDelivery&)>* on_delivery_;
  StreamTables tables_;
  StreamAir air_;
  StreamChecker checker_;
  Random random_;
  std::vector<Device> devices_;
  Agenda<Call> calls_;
  Agenda<Happening> happenings_;
  std::vector<std::uint8_t> data_;
  StreamCounts counts_;
  double longest_block_;
  std::optional<double> duty_window_;
  Ticks now_ = 0;
  double skipped_ = 0;
  int busy_ = 0;
  std::int64_t restarts_ = 0;
};

StreamDriver::StreamDriver(const StreamSetting& setting, const StreamPlan& plan,
                           const StreamTrial& trial,
                           const std::function<void(const StreamDelivery&)>& on_delivery)
    : setting_(&setting),
      plan_(&plan),
      trial_(&trial),
      on_delivery_(&on_delivery),
      tables_(setting, plan),
      air_(setting.network, setting.conditions, trial.random.stream(0)),
      checker_(setting.network, trial.random.stream(1)),
      random_(trial.random.stream(2)),
      data_(setting.data_bytes()),
      longest_block_(std::ranges::max(plan.roles, {}, &StreamRole::block).block),
      duty_window_(setting.duty_window()) {
  const Network& network = setting.network;
  counts_.sent = counts_.busiest_window = std::vector<std::int64_t>(network.node_count());
  devices_.reserve(network.node_count());
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    devices_.push_back({StreamNode(tables_, node, new_boot())});
    calls_.push({random_.below(ticks_per_slot), true, node, 0});
  }
  for (int source = 0; source < network.source_count(); ++source) {
    if (plan.rates[source] == 0) continue;
    if (const double first = first_offer_of(source); first < trial.slots)
      happenings_.push({first, source});
  }
  await_restart();
}

/// A source keeps time by its node's clock.
double StreamDriver::gap_of(int source) {
  const NodeIndex node = setting_->network.sources()[source].from;
  const double mean = in_slots(air_.slot_of(node)) / plan_->rates[source];
  return trial_->offers == StreamOffers::poisson ? -mean * std::log1p(-random_.uniform()) : mean;
}

double StreamDriver::first_offer_of(int source) {
  if (trial_->offers == StreamOffers::in_step) return 0;
  const double phase = trial_->offers == StreamOffers::steady ? random_.uniform() : 1;
  return phase * gap_of(source);
}

void StreamDriver::note_activity(Device& device) {
  const bool busy = !device.node.idle();
  busy_ += static_cast<int>(busy) - static_cast<int>(device.busy);
  device.busy = busy;
}

/// What is left of the spell is random, so that it ends anywhere in the nodes' blocks.
void StreamDriver::skip_idle_spell() {
  const double spell = happenings_.top().time - true_time();
  if (spell > 4 * longest_block_) skipped_ += spell - longest_block_ * (2 + random_.uniform());
}

void StreamDriver::offer(const Happening& happening, int source) {
  Device& device = devices_[setting_->network.sources()[source].from];
  checker_.make(source, true_time(), data_);
  device.node.offer(source, data_);
  note_activity(device);
  if (const double next = happening.time + gap_of(source); next < trial_->slots)
    happenings_.push({next, source});
}

/// Each falls anywhere in its own equal part of the trial.
void StreamDriver::await_restart() {
  if (restarts_ == trial_->restarts) return;
  const double part = trial_->slots / static_cast<double>(trial_->restarts);
  happenings_.push({(static_cast<double>(restarts_++) + random_.uniform()) * part, {}});
}

void StreamDriver::restart() {
  await_restart();
  const auto node = static_cast<NodeIndex>(random_.below(std::ssize(devices_)));
  Device& device = devices_[node];
  device.node.restart(new_boot());
  note_activity(device);
  // A packet that is on the air still ends, and the first turn of the new life comes after it.
  device.next_turn = now_ + air_.slot_of(node) + random_.below(ticks_per_slot);
  ++device.life;
  if (device.on_air.empty()) calls_.push({device.next_turn, true, node, device.life});
}

void StreamDriver::take_turn(NodeIndex node) {
  Device& device = devices_[node];
  const StreamNode::Turn turn = device.node.send();
  device.on_air = turn.packet;
  device.next_turn = now_ + turn.wait * air_.slot_of(node);
  note_activity(device);
  if (turn.packet.empty()) return calls_.push({device.next_turn, true, node, device.life});
  air_.begin(node, now_);
  count_packet(node);
  calls_.push({now_ + air_.slot_of(node), false, node, device.life});
}

void StreamDriver::count_packet(NodeIndex node) {
  const double time = true_time();
  if (time < trial_->slots) ++counts_.sent[node];
  if (!duty_window_) return;
  std::deque<double>& recent = devices_[node].recent;
  recent.push_back(time);
  // The margin keeps rounding from counting a packet that begins just as the window ends.
  while (time - recent.front() > *duty_window_ - 1e-3) recent.pop_front();
  counts_.busiest_window[node] = std::max(counts_.busiest_window[node], std::ssize(recent));
}

void StreamDriver::end_packet(NodeIndex sender) {
  Device& device = devices_[sender];
  air_.end(sender, [&](NodeIndex receiver) {
    StreamNode& node = devices_[receiver].node;
    node.hear(device.on_air);
    note_activity(devices_[receiver]);
    while (const std::optional<int> source = node.take(data_)) {
      if (const std::optional<double> made = checker_.check(receiver, *source, data_))
        (*on_delivery_)({*source, *made, true_time() - *made});
    }
  });
  device.on_air = {};
  calls_.push({device.next_turn, true, sender, device.life});
}

StreamCounts StreamDriver::run() {
  // Only a plan that is far from working can keep a network busy until the ticks run out.
  constexpr Ticks last_tick = std::numeric_limits<Ticks>::max() / 2;
  for (unsigned step = 0; (busy_ > 0 || !happenings_.empty()) && now_ < last_tick; ++step) {
    if (step % 0x10000 == 0) poll_interrupt();
    if (busy_ == 0) skip_idle_spell();
    const Call call = calls_.top();
    if (!happenings_.empty() && happenings_.top().time - skipped_ < in_slots(call.time)) {
      const Happening happening = happenings_.top();
      happenings_.pop();
      const auto time = static_cast<Ticks>((happening.time - skipped_) * ticks_per_slot);
      now_ = std::clamp(time, now_, call.time);
      happening.source ? offer(happening, *happening.source) : restart();
      continue;
    }
    calls_.pop();
    now_ = call.time;
    if (!call.is_turn) {
      end_packet(call.node);
    } else if (call.life == devices_[call.node].life) {
      take_turn(call.node);
    }
  }
  for (int source = 0; source < std::ssize(plan_->rates); ++source)
    counts_.offered.push_back(checker_.made(source));
  for (const Device& device : devices_) counts_.dropped.push_back(device.node.dropped());
  counts_.checked = checker_.checked();
  counts_.errors = checker_.errors();
  return std::move(counts_);
}

}  // namespace

StreamCounts run_stream_trial(const StreamSetting& setting, const StreamPlan& plan,
                              const StreamTrial& trial,
                              const std::function<void(const StreamDelivery&)>& on_delivery) {
  return StreamDriver(setting, plan, trial, on_delivery).run();
}

}  // namespace tandemcap
