#include "simulation/schemes/block/trial/duty_meter.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace tandemcap {
namespace {

/// The time that one node has spent on the air, by its own clock and in slots.
class Airtime {
 public:
  Airtime(const Agreement& agreement, NodeIndex node)
      : plan_(&agreement.plan), node_(node), repeated_(agreement.frames[node].slots) {
    std::ranges::sort(repeated_);
    if (!agreement.set_up) return;
    set_up_slots_ = agreement.set_up->frames * plan_->slots();
    beacon_cycle_ = agreement.set_up->cycle_of(node);
  }

  /// A fullest window begins with a packet: any other can slide to one and lose nothing.
  [[nodiscard]] double most_within(double window, std::int64_t frames) {
    double most = 0;
    const auto try_from = [&](std::int64_t slot) {
      const auto start = static_cast<double>(slot);
      most = std::max(most, until(start + window) - until(start));
    };
    for (std::int64_t slot = 0; slot < set_up_slots_; slot += beacon_cycle_) try_from(slot);
    for (std::int64_t frame = 0; frame < frames; ++frame) {
      for (const std::int64_t slot : slots_in(frame))
        try_from(set_up_slots_ + frame * plan_->slots() + slot * plan_->stretch);
    }
    return most;
  }

  /// Empty if no slot of these frames is silent.
  [[nodiscard]] std::optional<std::int64_t> longest_burst(std::int64_t frames) {
    std::int64_t longest = 0;
    std::int64_t start = 0;
    std::int64_t end = 0;
    for (std::int64_t frame = 0; frame < frames; ++frame) {
      for (const std::int64_t slot : slots_in(frame)) {
        const std::int64_t first = frame * plan_->slots() + slot * plan_->stretch;
        if (first > end) start = first;
        end = first + plan_->lanes();
        longest = std::max(longest, end - start);
      }
    }
    return longest < frames * plan_->slots() ? std::optional(longest) : std::nullopt;
  }

 private:
  /// Frames are counted from the end of the set-up phase.
  const std::vector<std::int32_t>& slots_in(std::int64_t frame) {
    if (!plan_->schedule.random) return repeated_;
    const auto [drawn, is_new] = drawn_.try_emplace(frame);
    if (is_new) drawn->second = plan_->schedule.random->slots_of(node_, frame);
    return drawn->second;
  }

  double until(double time) {
    const auto cycle = static_cast<double>(beacon_cycle_);
    const double in_set_up = std::min(time, static_cast<double>(set_up_slots_));
    const double beacons =
        std::floor(in_set_up / cycle) + std::min(1.0, std::fmod(in_set_up, cycle));
    const auto length = static_cast<double>(plan_->slots());
    const double frames = std::floor((time - in_set_up) / length);
    const double rest = time - in_set_up - frames * length;
    const std::vector<std::int32_t>& slots = slots_in(static_cast<std::int64_t>(frames));
    const double burst = std::floor(rest / plan_->stretch);
    const auto next = std::ranges::lower_bound(slots, static_cast<std::int64_t>(burst));
    const double whole =
        frames * static_cast<double>(slots.size()) + static_cast<double>(next - slots.begin());
    const double begun = next != slots.end() && *next == burst ? rest - burst * plan_->stretch : 0;
    return beacons + whole * plan_->lanes() + std::min<double>(begun, plan_->lanes());
  }

  const Plan* plan_;
  NodeIndex node_;
  std::int64_t set_up_slots_ = 0;
  std::int64_t beacon_cycle_ = 1;
  std::vector<std::int32_t> repeated_;
  std::map<std::int64_t, std::vector<std::int32_t>> drawn_;
};

}  // namespace

DutyFigures measure_duty(const Agreement& agreement, double window) {
  const std::int64_t frames = agreement.plan.schedule.random ? agreement.timetable.periods : 1;
  DutyFigures figures{window, {}, {}};
  for (NodeIndex node = 0; node < agreement.network.node_count(); ++node) {
    Airtime airtime(agreement, node);
    figures.worst_window.push_back(airtime.most_within(window, frames) / window);
    // A burst may run on into the next frame.
    figures.longest_burst.push_back(airtime.longest_burst(frames + 1));
  }
  return {window, agreement.in_users_order(figures.worst_window),
          agreement.in_users_order(figures.longest_burst)};
}

}  // namespace tandemcap
