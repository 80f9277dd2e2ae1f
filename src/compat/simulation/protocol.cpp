#include "tandemcap/simulation/protocol.hpp"

#include <utility>

#include "simulation/verdict/trial.hpp"

namespace tandemcap {
namespace {

/// The message is dealt out over the codewords like cards.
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

void add_feed(const Agreement& agreement, NodeIndex node, const Feed& feed, Role& role) {
  const Side heading = link_of({feed.from, node}).side;
  const Part& sender = agreement.parts[feed.from];
  const Extent returned = sender.block_from(node);
  const auto segment = [&](int place) {
    Segment found{sender.cargo[place].source, sender.cargo[place].extent};
    if (found.extent.first >= returned.end()) found.extent.first -= returned.count;
    return found;
  };
  for (std::int64_t i = feed.cargo.first; i < feed.cargo.end(); ++i)
    role.relayed[heading].push_back(segment(agreement.parts[node].cargo[i].origin));
  for (const int place : feed.delivered) role.delivered[heading].push_back(segment(place));
  role.relayed_packets[heading] = feed.block.count;
}

Role role_of(const Agreement& agreement, NodeIndex node) {
  const Plan& plan = agreement.plan;
  const Part& part = agreement.parts[node];
  Role role;
  role.slots = agreement.frames[node].slots;
  role.places.resize(plan.schedule.period * plan.span);
  for (std::int32_t place = 0; place < role.frame(); ++place)
    role.places[role.slots[place]] = place;
  role.signal = plan.schedule.of(node).stretched(plan.stretch);
  for (const Cargo& cargo : part.cargo) {
    if (cargo.hops == 0) role.own.push_back({cargo.source, cargo.extent});
  }
  role.own_packets = part.own_packets;
  for (const Feed& feed : part.feeds) add_feed(agreement, node, feed, role);
  if (plan.code == Code::nested) role.codewords = deal_codewords(role, part.depth);
  return role;
}

}  // namespace

Protocol make_protocol(const Network& network, const Plan& plan, Preamble preamble) {
  const Agreement agreement = make_agreement(network, plan, preamble);
  Protocol protocol{network, plan, preamble, agreement.timetable, {}, agreement.set_up};
  protocol.plan.headers = agreement.plan.headers;
  if (!network.topology().is_numbered_line()) return protocol;
  for (const BySide<std::int64_t>& needed : packets_needed(network, plan)) {
    const auto node = static_cast<NodeIndex>(protocol.roles.size());
    protocol.roles.emplace_back(role_of(agreement, node)).needed = needed;
  }
  return protocol;
}

TrialResult run_trial(const Protocol& protocol, const Offsets& offsets, const TrialOptions& options,
                      const Execution& execution) {
  Agreement agreement = make_agreement(protocol.network, protocol.plan, protocol.preamble);
  agreement.timetable = protocol.timetable;
  agreement.set_up = protocol.set_up;
  return run_trial(agreement, offsets, options, execution);
}

}  // namespace tandemcap
