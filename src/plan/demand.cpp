#include "plan/demand.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tandemcap/plan/loss.hpp"

namespace tandemcap {
namespace {

Scheme scheme_of(Code code) { return code == Code::steered ? Scheme::capacity : Scheme::nested; }

}  // namespace

Demand::Demand(const Network& network, std::span<const double> rates, Code code, double frame_error)
    : network_(network),
      rates_(rates.begin(), rates.end()),
      code_(code),
      frame_error_(frame_error),
      scale_(std::ranges::max(rates)),
      endless_(before_loss(rates)) {
  std::vector<double> direction = rates_;
  for (double& weight : direction) weight /= scale_;
  problem_ = make_problem(scheme_of(code), network, direction);
}

std::int64_t Demand::steps() const {
  return 16 + std::int64_t{2} * (network_.node_count() + network_.source_count());
}

const Needs& Demand::in_frame(std::int64_t slots) {
  if (slots == last_slots_) return last_needs_;
  last_slots_ = slots;
  const std::vector<std::int64_t> packets = whole_packets(rates_, slots);
  last_needs_ = before_loss(std::vector<double>(packets.begin(), packets.end()));
  if (lossy()) add_loss_margin(last_needs_);
  return last_needs_;
}

Needs Demand::at_least(std::int64_t slots) {
  Needs needs = endless_;
  if (!lossy()) return needs;
  const auto length = static_cast<double>(slots);
  for (Terms& need : needs) need = {need.left * length, need.right * length};
  add_loss_margin(needs);
  for (Terms& need : needs) need = {need.left / length, need.right / length};
  return needs;
}

Plan Demand::plan(Schedule schedule, std::int64_t slots) const {
  Plan plan{std::move(schedule), whole_packets(rates_, slots)};
  plan.code = code_;
  plan.headers = needs_headers(network_);
  plan.span = slots / plan.schedule.period;
  return plan;
}

Needs Demand::before_loss(std::span<const double> rates) const {
  Needs needs(network_.node_count());
  for (const Row& row : make_problem(scheme_of(code_), node_loads(network_, rates)).rows) {
    Terms& need = needs[row.node];
    need.left += row.load.left;
    need.right += row.load.right;
    need.either = std::max(need.either, row.load.either);
  }
  return needs;
}

void Demand::add_loss_margin(Needs& packets) {
  for (NodeIndex node = 0; node < network_.node_count(); ++node) {
    for (const Side side : both_sides) {
      double& need = side == Side::left ? packets[node].left : packets[node].right;
      if (need == 0) continue;
      const double loss = network_.radios().loss_on({node, side});
      const auto whole = std::max<std::int64_t>(1, static_cast<std::int64_t>(need));
      const auto [known, is_new] = to_send_[loss].try_emplace(whole);
      if (is_new) known->second = packets_to_send(whole, loss, frame_error_);
      need = static_cast<double>(known->second);
    }
  }
}

}  // namespace tandemcap
