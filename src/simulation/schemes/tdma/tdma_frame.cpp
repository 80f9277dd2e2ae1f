#include "simulation/schemes/tdma/tdma_frame.hpp"

#include <algorithm>
#include <utility>

#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

/// A solver's share may fall a hair short of the fraction that it stands for.
std::int64_t whole_slots(double share, std::int64_t length) {
  return static_cast<std::int64_t>(share * static_cast<double>(length) * (1 + 1e-9));
}

/// A group of queues at one of its next hops, with the kinds of slot that count there.
struct Crossing {
  Hop hop{};
  std::vector<int> plain_kinds{};
  std::map<QueueIndex, std::vector<int>> xor_kinds{};
};

std::vector<Crossing> crossings_of(const TdmaQueues& queues) {
  const std::span<const Flow> flows = queues.network().routing().flows();
  std::map<std::pair<FlowIndex, NodeIndex>, Crossing> found;
  for (FlowIndex flow = 0; flow < std::ssize(flows); ++flow) {
    for (const NodeIndex next : flows[flow].next) {
      Crossing& crossing = found[{queues.group_of(flow), next}];
      crossing.hop = {flows[flow].node, next};
      crossing.xor_kinds.try_emplace(queues.queue_of(flow));
    }
  }
  for (int kind = 0; kind < std::ssize(queues.schedule()); ++kind) {
    for (const Transmission& send : queues.schedule()[kind].sends) {
      for (const FlowIndex flow : std::span(send.flows).first(send.xors ? 2 : 1)) {
        for (const NodeIndex next : send.to) {
          const auto crossing = found.find({queues.group_of(flow), next});
          if (crossing == found.end()) continue;
          (send.xors ? crossing->second.xor_kinds[flow] : crossing->second.plain_kinds)
              .push_back(kind);
        }
      }
    }
  }
  std::vector<Crossing> crossings;
  crossings.reserve(found.size());
  for (auto& entry : found) crossings.push_back(std::move(entry.second));
  return crossings;
}

/// Every share is rounded down. A queue that is left short then takes spare slots, each in the kind
/// that the rounding cost most.
class Rounding {
 public:
  Rounding(const TdmaQueues& queues, std::int64_t length, double granted)
      : queues_(&queues),
        frame_{length, {}},
        granted_(granted),
        spare_(length),
        cap_(whole_slots(queues.network().radios().max_duty, length)) {
    for (const SlotKind& kind : queues.schedule())
      spare_ -= frame_.slots.emplace_back(whole_slots(granted * kind.share, length));
  }

  bool meet(const Crossing& crossing, const SlotNeed& need) {
    std::map<QueueIndex, std::int64_t> needs;
    for (const auto& entry : crossing.xor_kinds) {
      const std::optional<std::int64_t> slots = need(frame_.length, entry.first, crossing.hop);
      if (!slots || *slots > cap_) return false;
      needs[entry.first] = *slots;
    }
    for (;; --spare_) {
      std::vector<int> helpful = crossing.plain_kinds;
      std::int64_t lacking = -slots_in(crossing.plain_kinds);
      for (const auto& [queue, kinds] : crossing.xor_kinds) {
        const std::int64_t left = std::max<std::int64_t>(0, needs[queue] - slots_in(kinds));
        if (queues_->is_xored(queue)) frame_.reserved[queue] = left;
        if (left > 0) helpful.insert(helpful.end(), kinds.begin(), kinds.end());
        lacking += left;
      }
      if (lacking <= 0) return true;
      if (lacking > spare_ || helpful.empty()) return false;
      ++frame_.slots[std::ranges::max(helpful, {}, [&](int kind) { return owed_to(kind); })];
    }
  }

  [[nodiscard]] bool fits() const {
    return spare_ >= 0 && std::ranges::max(sending_slots(*queues_, frame_)) <= cap_;
  }
  [[nodiscard]] const TdmaFrame& frame() const { return frame_; }

 private:
  [[nodiscard]] std::int64_t slots_in(const std::vector<int>& kinds) const {
    std::int64_t slots = 0;
    for (const int kind : kinds) slots += frame_.slots[kind];
    return slots;
  }
  [[nodiscard]] double owed_to(int kind) const {
    return granted_ * queues_->schedule()[kind].share * static_cast<double>(frame_.length) -
           static_cast<double>(frame_.slots[kind]);
  }

  const TdmaQueues* queues_;
  TdmaFrame frame_;
  double granted_;
  std::int64_t spare_;
  std::int64_t cap_;
};

}  // namespace

std::optional<TdmaFrame> shortest_frame(const TdmaQueues& queues, const SlotNeed& need,
                                        const FrameSearch& search) {
  constexpr int most_close_refusals = 300;
  constexpr std::int64_t most_refused_turns = 2'000'000;
  const std::vector<Crossing> crossings = crossings_of(queues);
  int refusals = 0;
  std::int64_t refused_turns = 0;
  for (std::int64_t length = 1; length <= limits::tdma_frame_slots;
       length += length < search.exact_to && refusals < most_close_refusals ? 1 : 1 + length / 32) {
    poll_interrupt();
    Rounding rounding(queues, length, search.granted);
    const auto met = [&](const Crossing& crossing) { return rounding.meet(crossing, need); };
    if (!std::ranges::all_of(crossings, met) || !rounding.fits()) continue;
    if (!search.accepts || search.accepts(rounding.frame())) return rounding.frame();
    ++refusals;
    for (const std::int64_t turns : sending_slots(queues, rounding.frame())) refused_turns += turns;
    if (refused_turns > most_refused_turns) break;
  }
  return std::nullopt;
}

std::vector<std::int64_t> sending_slots(const TdmaQueues& queues, const TdmaFrame& frame) {
  std::vector<std::int64_t> slots(queues.network().node_count());
  for (std::size_t kind = 0; kind < frame.slots.size(); ++kind) {
    for (const Transmission& send : queues.schedule()[kind].sends)
      slots[send.node] += frame.slots[kind];
  }
  return slots;
}

}  // namespace tandemcap
