#include "tandemcap/simulation/protocol.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap {
namespace {

/// Follows the messages along the line in one direction.
void route(const Network& network, Side side, std::vector<Role>& roles) {
  const int step = step_toward(side);
  std::vector<Segment> arriving;
  for (NodeIndex node = step > 0 ? 0 : network.node_count() - 1;
       node >= 0 && node < network.node_count(); node += step) {
    Role& role = roles[node];
    std::vector<Segment> leaving = role.own;
    for (const Segment& segment : arriving) {
      const Source& source = network.sources()[segment.source];
      if (std::ranges::binary_search(source.to, node)) role.delivered[side].push_back(segment);
      if ((source.farthest(side) - node) * step <= 0) continue;
      role.relayed[side].push_back(segment);
      leaving.push_back(
          {segment.source, {role.own_packets + role.relayed_packets[side], segment.extent.count}});
      role.relayed_packets[side] += segment.extent.count;
    }
    arriving = std::move(leaving);
  }
}

/// Every group of slots gets the same number of clean packets. So if a message that fits the frame
/// is dealt out over the groups like cards, each codeword's share fits that codeword.
std::vector<Codeword> deal_codewords(const Role& role, std::int64_t depth) {
  std::vector<Codeword> codewords;
  for (std::int64_t index = 0; index < depth; ++index) {
    const auto share = [&](std::int64_t before, std::int64_t packets) {
      const std::int64_t first = floor_mod(index - before, depth);
      return Extent{first, ceil_div(packets - first, depth)};
    };
    codewords.push_back({share(0, role.frame()),
                         share(0, role.own_packets),
                         {share(role.own_packets, role.relayed_packets.left),
                          share(role.own_packets, role.relayed_packets.right)}});
  }
  return codewords;
}

/// With one codeword or none, in order of time. With more, one slot of each group in turn.
std::vector<std::int32_t> frame_order(const Network& network, const Plan& plan, NodeIndex node,
                                      std::int64_t depth) {
  std::vector<std::int32_t> slots;
  if (depth == 1) {
    for (const Burst& burst : plan.schedule.of(node).bursts(plan.schedule.period * plan.span)) {
      for (std::int64_t i = 0; i < burst.length; ++i)
        slots.push_back(static_cast<std::int32_t>(burst.start + i));
    }
    return slots;
  }
  const SlotGroups groups = slot_groups(plan.schedule, node, network.radios().interference);
  const std::int64_t size = std::ssize(groups.slots) / depth;
  for (std::int64_t row = 0; row < size; ++row) {
    for (std::int64_t group = 0; group < depth; ++group)
      slots.push_back(groups.slots[group * size + row]);
  }
  return slots;
}

}  // namespace

Timetable make_timetable(const Network& network, const Plan& plan, Preamble preamble) {
  std::int64_t first_data = frames_before_data(network, plan);
  if (preamble == Preamble::paper && plan.code == Code::nested && !plan.headers &&
      !needs_headers(network)) {
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
      first_data = std::max(first_data,
                            Timetable::first_preamble + plan.schedule.frame(node) * plan.span + 1);
    }
  }
  int hops = 1;
  for (int j = 0; j < network.source_count(); ++j) {
    if (plan.packets[j] > 0) hops = std::max(hops, longest_path(network.sources()[j]));
  }
  return {first_data, first_data + Timetable::periods_per_hop * hops + Timetable::measured - 1};
}

Protocol make_protocol(const Network& network, const Plan& plan, Preamble preamble) {
  if (plan.code == Code::steered && network.radios().lossy()) {
    throw InputError(
        "the steered code cannot run on lossy links, where no sender knows which packets arrive; "
        "make a plan with --scheme nested for them");
  }
  std::vector<Role> roles(network.node_count());
  for (int j = 0; j < network.source_count(); ++j) {
    if (plan.packets[j] == 0) continue;
    Role& role = roles[network.sources()[j].from];
    role.own.push_back({j, {role.own_packets, plan.packets[j]}});
    role.own_packets += plan.packets[j];
  }
  for (const Side side : both_sides) route(network, side, roles);

  const auto needed = packets_needed(network, plan);
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    Role& role = roles[node];
    const std::int64_t depth = interleaving_depth(network, plan, node);
    role.slots = frame_order(network, plan, node, depth);
    role.places.resize(plan.schedule.period * plan.span);
    for (std::int32_t place = 0; place < role.frame(); ++place)
      role.places[role.slots[place]] = place;
    role.signal = plan.schedule.of(node).stretched(plan.stretch);
    role.needed = needed[node];
    if (plan.code == Code::steered) continue;
    role.codewords = deal_codewords(role, depth);
    if (role.message() > 0 && role.frame() > limits::codeword * depth) {
      throw WorkLimitError(
          fmt::format("node {} would send a codeword of {} packets, and the limit is {}", node + 1,
                      role.frame() / depth, limits::codeword));
    }
  }
  Protocol protocol{network, plan, preamble, make_timetable(network, plan, preamble),
                    std::move(roles)};
  protocol.plan.headers |= needs_headers(network);
  if (plan.code == Code::steered) protocol.set_up = set_up_phase(network, plan);
  return protocol;
}

}  // namespace tandemcap
