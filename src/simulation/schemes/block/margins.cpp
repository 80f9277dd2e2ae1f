#include "simulation/schemes/block/margins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace tandemcap {
namespace {

/// The counts are over whole slots. A stretched lane sees each rival as a shifted copy of its
/// sequence, or not at all if the rival is in phase and its guard slot falls on the lane. Without a
/// stretch, a rival that is out of phase covers two slots with each packet.
struct Binding {
  bool least = true;
  bool most = true;
};

Binding binding_of(const CountRange& range, const Plan& plan, const Offsets& offsets) {
  Binding binding;
  for (const NodeIndex rival : std::span(range.nodes).subspan(1)) {
    const Ticks lag = offsets[rival] - offsets[range.nodes.front()];
    const bool in_phase = lag % ticks_per_slot == 0;
    if (plan.stretch == 1 && !in_phase) binding.least = false;
    if (in_phase && lag % (plan.stretch * ticks_per_slot) != 0) binding.most = false;
  }
  return binding;
}

}  // namespace

std::vector<LinkMargin> link_margins(std::span<const LinkPromise> promises,
                                     const CountedPlan& counted) {
  std::vector<LinkMargin> margins;
  for (const LinkPromise& promise : promises) {
    LinkMargin& margin =
        margins.emplace_back(LinkMargin{promise.hop, promise.needed, promise.sent});
    if (counted.plan.schedule.random) {
      margin.expected = promise.clear * static_cast<double>(promise.sent);
      continue;
    }
    const CountRange& range = counted.census.link(promise.hop.from, promise.hop.to);
    margin.worst = range.least.count * counted.repeats;
    margin.combinations = range.combinations;
    margin.attained = range.least.attained;
  }
  return margins;
}

std::vector<NodeMargin> node_margins(const Agreement& agreement, const CountedPlan& counted) {
  std::vector<NodeMargin> margins;
  const std::vector<Part>& parts = agreement.parts;
  for (NodeIndex place = 1; agreement.set_up && place + 1 < std::ssize(parts); ++place) {
    if (parts[place - 1].feed_from(place) == nullptr ||
        parts[place + 1].feed_from(place) == nullptr)
      continue;
    const NodeIndex node = agreement.users_number(place);
    const std::optional<CountRange>& range = counted.either_side.at(node);
    if (!range) throw std::logic_error(fmt::format("node {} was not counted", node + 1));
    margins.push_back({node, parts[place].folded_packets(), range->least.count * counted.repeats,
                       range->combinations, range->least.attained});
  }
  return margins;
}

void audit_channel(const Topology& topology, const CountedPlan& counted, const Offsets& offsets,
                   const TrialResult& trial) {
  if (counted.plan.schedule.random) return;
  const auto audit = [&](const CountRange& range, LaneCounts given, const auto& place) {
    const Binding binding = binding_of(range, counted.plan, offsets);
    const std::int64_t least = range.least.count * counted.repeats;
    const std::int64_t most = range.most.count * counted.repeats;
    const bool too_few = binding.least && given.least < least;
    if (!too_few && !(binding.most && given.most > most)) return;
    throw std::logic_error(fmt::format(
        "the channel gave {} {} clean packets a frame, but the count over all offsets is {} to {}",
        place(), too_few ? given.least : given.most, least, most));
  };
  for (const LinkCounts& link : trial.links) {
    audit(counted.census.link(link.hop.from, link.hop.to), link.clean,
          [&] { return "link " + topology.name_of(link.hop); });
  }
  for (const std::optional<CountRange>& range : counted.either_side) {
    if (!range) continue;
    const NodeIndex node = range->nodes.front();
    audit(*range, trial.clean[node].either_side, [&] { return "node " + topology.name_of(node); });
  }
}

}  // namespace tandemcap
