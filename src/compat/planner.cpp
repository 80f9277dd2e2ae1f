#include "tandemcap/plan/planner.hpp"

#include <algorithm>

#include "plan/given_schedule.hpp"
#include "plan/numbering.hpp"
#include "plan/search.hpp"
#include "plan/stretch_search.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {
namespace {

std::vector<BySide<std::int64_t>> needed_by_side(const Network& network,
                                                 std::span<const std::int64_t> packets, Code code) {
  const PlanLoads loads = plan_loads(network, packets);
  const std::span<const Hop> hops = network.topology().links();
  std::vector<BySide<std::int64_t>> needed(network.node_count());
  for (std::size_t i = 0; i < hops.size(); ++i)
    needed[hops[i].from][link_of(hops[i]).side] =
        static_cast<std::int64_t>(loads.links[i].needed(code));
  return needed;
}

}  // namespace

std::optional<Plan> shortest_plan(const Network& network, std::span<const double> rates,
                                  const PlannerOptions& options) {
  if (is_shuffled_line(network)) {
    std::optional<Plan> plan = shortest_plan(network.as_numbered_line(), rates, options);
    if (plan) plan->schedule = renumbered(plan->schedule, network.topology().line_order());
    return plan;
  }
  return search_plan(
      network, rates,
      {.denominators = options.denominators,
       .bounds = {.most_period = options.most_period, .most_steps = options.most_steps},
       .most_frame = options.most_frame});
}

std::optional<Plan> stretched_plan(const PlanSource& source, double headroom,
                                   std::int64_t most_slots) {
  return search_stretches(
      [&](int stretch, const PlanBounds& bounds) {
        return source(1 / stretch_efficiency(stretch), bounds.most_slots);
      },
      headroom, {.most_slots = most_slots, .most_period = most_slots});
}

double schedule_headroom(const Network& network, std::span<const double> rates,
                         const Schedule& schedule, const Census& census) {
  return headroom_of(network, rates, {schedule, census});
}

std::optional<Plan> fit_schedule(const Network& network, std::span<const double> rates,
                                 const Schedule& schedule, const Census& census,
                                 std::int64_t most_period) {
  std::optional<Plan> plan =
      fit_frames(network, rates, {schedule, census}, {}, {.most_period = most_period});
  if (plan) plan->headers = needs_headers(network);
  return plan;
}

std::vector<BySide<std::int64_t>> packets_needed(const Network& network,
                                                 std::span<const std::int64_t> packets) {
  return needed_by_side(network, packets, Code::nested);
}

std::vector<BySide<std::int64_t>> packets_needed(const Network& network, const Plan& plan) {
  return needed_by_side(network, plan.packets, plan.code);
}

std::vector<BySide<double>> frame_error_chances(const Network& network,
                                                const CountedPlan& counted) {
  std::vector<BySide<double>> chances(network.node_count());
  for (const LinkPromise& link : link_promises(network, counted))
    chances[link.hop.from][link_of(link.hop).side] = link.failure;
  return chances;
}

int longest_path(const Source& source) {
  return std::max(source.from - source.farthest(Side::left),
                  source.farthest(Side::right) - source.from);
}

}  // namespace tandemcap
