#include "simulation/schemes/block/node/attribution.hpp"

#include <map>
#include <utility>

namespace tandemcap {
namespace {

// Windows one slot long and a stretch apart see each other node as a shifted copy of its
// unstretched sequence, since a burst and its guard span exactly one stretch. So the windows
// through a clean packet form a slot-synchronous channel of their own. Without stretching there is
// just one.
std::vector<Sender> senders_in_windows(const Plan& plan, NodeIndex node, const FrameRadio& radio,
                                       Ticks first) {
  const std::vector<Activity> activity = radio.sense(first);
  const Sequence& left = plan.schedule.of(node - 1);
  const Sequence& right = plan.schedule.of(node + 1);
  if (auto in_step = identify_senders(activity, left, right)) return std::move(*in_step);
  return std::vector(activity.size(), identify_lone_sender(activity, left, right));
}

}  // namespace

BySide<std::vector<Run>> attribute_runs(const Plan& plan, NodeIndex node, const FrameRadio& radio) {
  BySide<std::vector<Run>> attributed;
  const Ticks spacing = plan.stretch * ticks_per_slot;
  std::map<Ticks, std::vector<Sender>> by_first_window;
  for (const Run& run : radio.listen()) {
    if (plan.headers) {
      const std::optional<Packet> packet = radio.overhear(run.start);
      if (packet && packet->header) attributed[packet->header->from].push_back(run);
      continue;
    }
    const Ticks first = run.start % spacing;
    const auto [found, is_new] = by_first_window.try_emplace(first);
    if (is_new) found->second = senders_in_windows(plan, node, radio, first);
    const Sender sender = found->second[run.start / spacing];
    if (sender != Sender::nobody)
      attributed[sender == Sender::left ? Side::left : Side::right].push_back(run);
  }
  return attributed;
}

}  // namespace tandemcap
