#include "simulation/schemes/block/trial/diagnosis.hpp"

#include <algorithm>
#include <numeric>

#include "plan/model/links.hpp"
#include "simulation/engine/frames/antenna.hpp"
#include "simulation/schemes/block/node/attribution.hpp"
#include "simulation/schemes/block/node/steering.hpp"

namespace tandemcap {
namespace {

/// Counts, for each lane, the ranges that hold it.
class LaneTally {
 public:
  explicit LaneTally(int lanes) : steps_(lanes + 1) {}

  void add(LaneRange range, std::int64_t times = 1) {
    if (range.empty()) return;
    steps_[range.first] += times;
    steps_[range.end] -= times;
  }
  [[nodiscard]] LaneCounts extremes() const {
    std::vector<std::int64_t> counts(steps_.size() - 1);
    std::partial_sum(steps_.begin(), steps_.end() - 1, counts.begin());
    return {std::ranges::min(counts), std::ranges::max(counts)};
  }

 private:
  std::vector<std::int64_t> steps_;
};

CleanCounts count_both_sides(const FrameChannel& channel, NodeIndex node) {
  CleanCounts counts;
  LaneTally either(channel.air().plan.lanes());
  BySide<std::span<const LaneRange>> clean;
  for (const Side side : both_sides) {
    const FrameChannel::Path* path = channel.path(Link{node, side}.hop());
    if (path == nullptr) continue;
    clean[side] = path->clean;
    counts.toward[side] = count_clean(channel, *path);
    for (const LaneRange range : path->clean) either.add(range);
  }
  const auto [left, right] = clean;
  for (std::size_t place = 0; place < std::min(left.size(), right.size()); ++place) {
    either.add({std::max(left[place].first, right[place].first),
                std::min(left[place].end, right[place].end)},
               -1);
  }
  counts.either_side = either.extremes();
  return counts;
}

/// Whether the receiver puts down to this link exactly the runs that came over it.
bool identified(const FrameChannel& channel, Hop hop) {
  const Plan& plan = channel.air().plan;
  const FrameSlots& frame = channel.air().frames[hop.from];
  const std::vector<Run> runs =
      attribute_runs(plan, hop.to, Antenna(channel, hop.to))[link_of(hop.reversed()).side];
  const std::vector<LaneRange>& clean = channel.path(hop)->clean;
  const auto came = [&](const Run& run) {
    const auto address =
        address_at(plan, frame, floor_mod(run.start - channel.lag(hop), frame_ticks(plan)));
    return address && clean[address->place].contains(address->lane);
  };
  return std::ssize(runs) == std::ssize(clean) - std::ranges::count_if(clean, &LaneRange::empty) &&
         std::ranges::all_of(runs, came);
}

}  // namespace

LaneCounts count_clean(const FrameChannel& channel, const FrameChannel::Path& path) {
  LaneTally tally(channel.air().plan.lanes());
  for (const LaneRange range : path.clean) tally.add(range);
  return tally.extremes();
}

std::vector<CleanCounts> count_clean_by_side(const FrameChannel& channel) {
  std::vector<CleanCounts> counts(channel.air().network.node_count());
  for (NodeIndex node = 0; node < std::ssize(counts); ++node)
    counts[node] = count_both_sides(channel, node);
  return counts;
}

Fault explain(const Agreement& agreement, const FrameChannel& channel,
              std::span<const BlockNode> nodes, const TrialResult& result, const Fault& symptom) {
  // There, too few packets cost a frame, and never make an error.
  if (agreement.loses_frames()) return symptom;
  const PlanLoads loads = plan_loads(agreement.network, agreement.plan.packets);
  std::vector<Fault> loaded;
  for (const auto& [hop, clean] : result.links) {
    const LinkLoad& load = loads.links[agreement.network.topology().find_link(hop).value()];
    const auto needed = static_cast<std::int64_t>(load.needed(agreement.plan.code));
    if (needed == 0) continue;
    loaded.push_back({Fault::Kind::too_few_packets, hop, clean.least, needed});
    if (clean.least < needed) return loaded.back();
  }
  for (const Fault& fault : loaded) {
    const auto [from, to] = fault.hop;
    if (agreement.has_preamble() && !identified(channel, fault.hop))
      return {Fault::Kind::misidentified, fault.hop, fault.clean, fault.needed};
    if (!agreement.set_up) continue;
    const std::int64_t room = result.clean[from].either_side.least;
    const std::int64_t message = agreement.parts[from].folded_packets();
    if (room < message) return {Fault::Kind::crowded_node, fault.hop, room, message};
    if (!steer(agreement, from, nodes[from].survey()) ||
        !steer(agreement, from, nodes[to].survey()))
      return {Fault::Kind::unknown_offset, fault.hop};
  }
  return symptom;
}

TraceFailure failure_in(const FrameChannel& channel, Hop hop, std::int64_t frame) {
  const auto slots = static_cast<double>(channel.air().plan.slots());
  const double start = Fraction{channel.offset(hop.from), ticks_per_slot}.value() +
                       static_cast<double>(frame) * slots;
  return {hop.from, hop.to, start, start + slots};
}

std::int64_t peak_of(std::span<const Hold> holds, Ticks frame) {
  std::int64_t peak = 0;
  for (const Hold& rising : holds) {
    const Ticks now = rising.during.start;
    std::int64_t held = 0;
    for (const auto& [during, packets] : holds) {
      if (during.end > during.start)
        held +=
            packets * (floor_div(now - during.start, frame) - floor_div(now - during.end, frame));
    }
    peak = std::max(peak, held);
  }
  return peak;
}

}  // namespace tandemcap
