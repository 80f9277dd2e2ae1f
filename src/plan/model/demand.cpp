#include "plan/model/demand.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "network/loads.hpp"

namespace tandemcap {

// A relayed flow counts only beside own packets that go the other way alone.
std::vector<double> third_rows(const Network& network, std::span<const double> rates) {
  std::vector<double> rows;
  for (const NodeLoad& load : node_loads(network, rates)) {
    double& row = rows.emplace_back();
    for (const Side side : both_sides) {
      if (load.own[opposite(side)] > 0 && load.crossing(side) > 0)
        row = std::max(row, load.own_total() + load.relayed[side]);
    }
  }
  return rows;
}

Demand::Demand(const Network& network, std::span<const double> rates, Code code,
               Reliability reliability)
    : network_(network),
      rates_(rates.begin(), rates.end()),
      code_(code),
      reliability_(reliability),
      first_link_(nodes() + 1),
      harmed_(nodes()) {
  const PlanLoads loads = plan_loads(network, rates);
  for (std::vector<NodeIndex>& contenders : contenders_by_link(network)) {
    const Hop hop{contenders[0], contenders[1]};
    const LinkIndex index = network.topology().find_link(hop).value_or(0);
    if (loads.links[index].crossing == 0) continue;
    std::erase_if(contenders, [&](NodeIndex node) { return loads.sent[node] == 0; });
    for (const NodeIndex node : contenders) {
      if (harmed_[node].empty() || harmed_[node].back() != hop.from)
        harmed_[node].push_back(hop.from);
    }
    contenders.erase(contenders.begin());
    links_.push_back({index, hop, network.loss_on(hop), std::move(contenders)});
    ++first_link_[hop.from + 1];
  }
  std::partial_sum(first_link_.begin(), first_link_.end(), first_link_.begin());
  endless_ = needs_for(rates);
}

std::int64_t Demand::steps() const {
  const std::int64_t links = on_line() ? 0 : std::ssize(network_.topology().links());
  return 16 + std::int64_t{2} * (nodes() + network_.source_count() + links);
}

Needs Demand::before_loss(std::int64_t slots) const {
  const std::vector<std::int64_t> packets = whole_packets(rates_, slots);
  return needs_for(std::vector<double>(packets.begin(), packets.end()));
}

const Needs& Demand::in_frame(std::int64_t slots) {
  if (slots == last_slots_) return last_needs_;
  last_slots_ = slots;
  last_needs_ = before_loss(slots);
  if (lossy()) add_loss_margin(last_needs_);
  return last_needs_;
}

Needs Demand::at_least(std::int64_t slots) {
  Needs needs = endless_;
  if (!lossy()) return needs;
  for (double& need : needs.links) need *= static_cast<double>(slots);
  add_loss_margin(needs);
  for (double& need : needs.links) need /= static_cast<double>(slots);
  return needs;
}

Plan Demand::plan(Schedule schedule, std::int64_t slots) const {
  Plan plan{std::move(schedule), whole_packets(rates_, slots)};
  plan.code = code_;
  plan.headers = needs_headers(network_);
  plan.span = slots / plan.schedule.period;
  return plan;
}

Needs Demand::needs_for(std::span<const double> rates) const {
  const PlanLoads loads = plan_loads(network_, rates);
  Needs needs{{},
              code_ == Code::steered ? third_rows(network_, rates) : std::vector<double>(nodes())};
  needs.links.reserve(links_.size());
  for (const LoadedLink& link : links_)
    needs.links.push_back(loads.links[link.index].needed(code_));
  return needs;
}

void Demand::add_loss_margin(Needs& packets) {
  for (std::size_t i = 0; i < links_.size(); ++i) {
    const auto whole = std::max<std::int64_t>(1, static_cast<std::int64_t>(packets.links[i]));
    const auto [known, is_new] = to_send_[links_[i].loss].try_emplace(whole);
    if (is_new) {
      known->second = packets_to_send(whole, Hazard{links_[i].loss, reliability_.burst},
                                      reliability_.frame_error);
    }
    packets.links[i] = static_cast<double>(known->second);
  }
}

}  // namespace tandemcap
