#include "simulation/verdict/diagnosis.hpp"

#include <algorithm>
#include <numeric>

#include "simulation/coded/attribution.hpp"
#include "simulation/coded/steering.hpp"
#include "simulation/medium/antenna.hpp"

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

CleanCounts count_clean(const Channel& channel, NodeIndex node) {
  const int lanes = channel.protocol().plan.lanes();
  const auto left = channel.clean({node, Side::left});
  const auto right = channel.clean({node, Side::right});
  CleanCounts counts;
  LaneTally either(lanes);
  for (const Side side : both_sides) {
    LaneTally tally(lanes);
    for (const LaneRange range : side == Side::left ? left : right) {
      tally.add(range);
      either.add(range);
    }
    counts.toward[side] = tally.extremes();
  }
  for (std::size_t place = 0; place < std::min(left.size(), right.size()); ++place) {
    either.add({std::max(left[place].first, right[place].first),
                std::min(left[place].end, right[place].end)},
               -1);
  }
  counts.either_side = either.extremes();
  return counts;
}

/// Whether the receiver puts down to this link exactly the runs that came over it.
bool identified(const Channel& channel, Link link) {
  const Plan& plan = channel.protocol().plan;
  const Role& role = channel.protocol().roles[link.from];
  const std::vector<Run> runs =
      attribute_runs(plan, link.to(), Antenna(channel, link.to()))[opposite(link.side)];
  const auto clean = channel.clean(link);
  const Ticks lag = channel.offset(link.from) - channel.offset(link.to());
  const auto came = [&](const Run& run) {
    const auto address = address_at(plan, role, floor_mod(run.start - lag, frame_ticks(plan)));
    return address && clean[address->place].contains(address->lane);
  };
  return std::ssize(runs) == std::ssize(clean) - std::ranges::count_if(clean, &LaneRange::empty) &&
         std::ranges::all_of(runs, came);
}

}  // namespace

std::vector<CleanCounts> count_clean(const Channel& channel) {
  std::vector<CleanCounts> counts;
  for (NodeIndex node = 0; channel.on_line(node); ++node)
    counts.push_back(count_clean(channel, node));
  return counts;
}

Fault explain(const Channel& channel, std::span<const Node> nodes,
              std::span<const CleanCounts> clean, const Fault& symptom) {
  const Protocol& protocol = channel.protocol();
  std::vector<Fault> loaded;
  for (NodeIndex node = 0; channel.on_line(node); ++node) {
    for (const Side side : both_sides) {
      const std::int64_t needed = protocol.roles[node].needed[side];
      if (needed == 0) continue;
      loaded.push_back(
          {Fault::Kind::too_few_packets, {node, side}, clean[node].toward[side].least, needed});
      if (loaded.back().clean < needed) return loaded.back();
    }
  }
  for (const Fault& fault : loaded) {
    const Link link = fault.link;
    if (protocol.has_preamble() && !identified(channel, link))
      return {Fault::Kind::misidentified, link, fault.clean, fault.needed};
    if (!protocol.set_up) continue;
    const std::int64_t room = clean[link.from].either_side.least;
    const std::int64_t message = protocol.roles[link.from].message();
    if (room < message) return {Fault::Kind::crowded_node, link, room, message};
    if (!steer(protocol, link.from, nodes[link.from].survey()) ||
        !steer(protocol, link.from, nodes[link.to()].survey()))
      return {Fault::Kind::unknown_offset, link};
  }
  return symptom;
}

std::optional<TraceFailure> first_failure(const Channel& channel, std::span<const Node> nodes,
                                          const TrialResult& result) {
  const Protocol& protocol = channel.protocol();
  const auto in_frame = [&](Link link, std::int64_t frame) {
    const auto slots = static_cast<double>(protocol.plan.slots());
    const double start = Fraction{channel.offset(link.from), ticks_per_slot}.value() +
                         static_cast<double>(frame) * slots;
    return TraceFailure{link.from, link.to(), start, start + slots};
  };
  std::optional<TraceFailure> first;
  if (const std::optional<Fault>& fault = result.fault) {
    // Without loss every frame fails alike. In this one all the nodes are sending data.
    first = in_frame(fault->link, protocol.timetable.first_data + 1);
    if (fault->kind == Fault::Kind::crowded_node) first->to = first->from;
    return first;
  }
  for (const Node& node : nodes) {
    const std::optional<Node::Loss> loss = node.first_loss();
    if (!loss) continue;
    const Link link = loss->link;
    TraceFailure failure = in_frame(link, loss->frame);
    failure.by_loss = result.clean[link.from].toward[link.side].least >=
                      protocol.roles[link.from].needed[link.side];
    if (!first || failure.start < first->start) first = failure;
  }
  return first;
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
