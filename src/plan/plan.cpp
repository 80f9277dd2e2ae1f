#include "tandemcap/plan/plan.hpp"

#include "plan/demand.hpp"
#include "plan/given_schedule.hpp"
#include "tandemcap/network/loads.hpp"

namespace tandemcap {
namespace {

double decoded_load(const NodeLoad& load, Side side) {
  return load.crossing(side) > 0 ? load.nested(side) : 0;
}

}  // namespace

bool needs_headers(const Network& network) {
  return network.radios().lossy() || network.radios().interference > 1;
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

std::vector<BySide<std::int64_t>> packets_needed(const Network& network,
                                                 std::span<const std::int64_t> packets) {
  std::vector<BySide<std::int64_t>> needed;
  needed.reserve(network.node_count());
  // Sums of whole numbers below 2^53 are exact.
  for (const NodeLoad& load :
       node_loads(network, std::vector<double>(packets.begin(), packets.end()))) {
    needed.push_back({static_cast<std::int64_t>(decoded_load(load, Side::left)),
                      static_cast<std::int64_t>(decoded_load(load, Side::right))});
  }
  return needed;
}

double schedule_headroom(const Network& network, std::span<const double> rates,
                         const Schedule& schedule, const Census& census) {
  return headroom_of(network, rates, {schedule, census});
}

std::optional<Plan> fit_schedule(const Network& network, std::span<const double> rates,
                                 const Schedule& schedule, const Census& census,
                                 std::int64_t most_period) {
  std::optional<Plan> plan =
      fit_frames(network, rates, {schedule, census}, PlanRequest::usual_frame_error,
                 {.most_period = most_period});
  if (plan) plan->headers = needs_headers(network);
  return plan;
}

}  // namespace tandemcap
