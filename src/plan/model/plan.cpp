#include "tandemcap/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "plan/model/links.hpp"
#include "plan/model/numbering.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/routing.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap {

bool needs_headers(const Network& network) {
  return network.radios().lossy() || network.radios().interference > 1 ||
         !network.topology().is_line();
}

bool has_one_codeword(const Network& network, const Plan& plan) {
  return may_lose_frames(network, plan) || plan.span > 1 || !network.topology().is_line();
}

bool fits_field(const Network& network, const Plan& plan) {
  if (plan.code == Code::steered) return true;
  if (!has_one_codeword(network, plan)) {
    const int reach = network.radios().interference;
    return (is_shuffled_line(network) ? most_repeats(straightened(network, plan).schedule, reach)
                                      : most_repeats(plan.schedule, reach)) > 0;
  }
  const PlanLoads loads = plan_loads(network, plan.packets);
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    if (plan.schedule.frame(node) * plan.span + message_points(network, loads, node) >
        limits::codeword)
      return false;
  }
  return true;
}

Schedule schedule_for(const Network& network, Schedule schedule) {
  if (schedule.node_count() == network.node_count()) return schedule;
  std::vector<NodeIndex> senders;
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    if (!network.routing().flows_at(node).empty()) senders.push_back(node);
  }
  if (schedule.sequences.size() != senders.size()) {
    throw InputError(
        fmt::format("there {} {} sequence{} for {} nodes; give one for each node{}",
                    schedule.node_count() == 1 ? "is" : "are", schedule.node_count(),
                    schedule.node_count() == 1 ? "" : "s", network.node_count(),
                    std::ssize(senders) < network.node_count()
                        ? fmt::format(", or {}: one for each node that sends", senders.size())
                        : ""));
  }
  Schedule whole{schedule.period, std::vector<Sequence>(network.node_count())};
  for (std::size_t i = 0; i < senders.size(); ++i)
    whole.sequences[senders[i]] = std::move(schedule.sequences[i]);
  return whole;
}

std::vector<std::int64_t> whole_packets(std::span<const double> rates, std::int64_t period) {
  std::vector<std::int64_t> packets;
  packets.reserve(rates.size());
  for (const double rate : rates) {
    // The product is within one rounding of the truth, so its floor is at most one short.
    const auto count = static_cast<std::int64_t>(rate * static_cast<double>(period));
    packets.push_back(Fraction{count, period}.value() >= rate ? count : count + 1);
  }
  return packets;
}

}  // namespace tandemcap
