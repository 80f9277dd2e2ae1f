#include "plan/choose/fitting.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "plan/choose/walk.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {
namespace {

using LimitKind = PlanLimit::Kind;

/// The plan that `choose_plan` would start from. Throws its WorkLimitError if there is none.
Plan shortest_for(Chooser& chooser, const SearchGoal& goal) {
  std::optional<Plan> plan = chooser.shortest(goal, {});
  return plan ? std::move(*plan) : chooser.choose().plan;
}

/// With loss a frame spans several periods, so a shorter period may do in a longer frame. Gives a
/// plan within the limit, or else the one with the shortest period.
Plan within_period(Chooser& chooser, const SearchGoal& goal, Plan shortest,
                   std::int64_t most_period) {
  const auto period = [](const Plan& plan) { return plan.schedule.period * plan.stretch; };
  if (!chooser.network().radios().lossy() || period(shortest) <= most_period) return shortest;
  if (auto longer = chooser.shortest(goal, {.most_period = most_period})) return std::move(*longer);
  return climb(
      std::move(shortest), 1 + 2 * hair,
      [&](const Plan& plan) { return 1 / static_cast<double>(period(plan)); },
      [&](double brevity, const Plan&) {
        return chooser.shortest(goal, {.most_period = static_cast<std::int64_t>(1 / brevity)});
      });
}

/// Where plans within the limit may be, given one of them.
PlanBounds bounds_for(const Chooser& chooser, PlanLimit limit, const Plan& plan) {
  const Network& network = chooser.network();
  PlanBounds bounds{.most_steps = steps_to_improve(chooser)};
  const auto frame = static_cast<double>(plan.slots());
  double most_slots = static_cast<double>(limit.slots);
  if (limit.kind == LimitKind::period) {
    bounds.most_period = std::min(bounds.most_period, limit.slots);
  } else if (limit.kind == LimitKind::delay) {
    const std::int64_t within = limit.slots / (limit.measure(network, plan) / plan.slots());
    most_slots = static_cast<double>(within);
  } else {
    // A source holds two frames' worth of its own packets at least.
    most_slots /= 2 * std::ranges::max(planned_rates(plan));
  }
  bounds.most_slots = static_cast<std::int64_t>(
      std::max(frame, std::min(most_slots, static_cast<double>(bounds.most_slots))));
  return bounds;
}

FrontierPoint point_of(const Chooser& chooser, const Plan& plan, double share) {
  const Network& network = chooser.network();
  std::optional<double> worst;
  if (const auto window = stated_window(network.radios(), chooser.request().slot_seconds))
    worst = std::ranges::max(duty_figures(network, plan, *window).worst_window);
  Promises promises = promises_of(network, plan);
  return {.period = plan.schedule.period,
          .stretch = plan.stretch,
          .span = plan.span,
          .code = plan.code,
          .rates = planned_rates(plan),
          .delay_slots = std::move(promises.delay_slots),
          .share = share,
          .busiest = std::ranges::max(sending_shares(plan)),
          .header_bytes = promises.header_bytes,
          .buffer_packets = std::ranges::max(promises.buffer_packets),
          .family = plan.family,
          .least_payload = promises.least_payload,
          .worst_window = worst};
}

/// What the walk has to offer within a limit.
struct Passed {
  /// The last stop that fits, or else the one that passes the limit by least.
  Plan plan;
  /// The frame of the last stop that was looked at.
  std::int64_t farthest = 0;
};

Passed walk_to(Chooser& chooser, Walk& walk, PlanLimit limit) {
  const Network& network = chooser.network();
  // Delays only grow along the walk. So do periods without loss, and buffers by and large.
  const bool by_buffer = limit.kind == LimitKind::buffer;
  const bool to_the_end = limit.kind == LimitKind::period && network.radios().lossy();
  std::optional<Passed> passed;
  std::int64_t taken = 0;
  while (std::optional<Plan> stop = walk.next()) {
    if (by_buffer) stop = walk.quietened(std::move(*stop));
    const std::int64_t measure = limit.measure(network, *stop);
    const std::int64_t slots = stop->slots();
    if (!passed || measure <= limit.slots || measure < taken) {
      passed = {std::move(*stop)};
      taken = measure;
    }
    passed->farthest = slots;
    if (!to_the_end && measure > (by_buffer ? 2 * std::max(limit.slots, taken) : limit.slots))
      break;
  }
  return passed ? std::move(*passed) : Passed{chooser.choose().plan};
}

}  // namespace

std::int64_t PlanLimit::measure(const Network& network, const Plan& plan) const {
  if (kind == Kind::period) return plan.schedule.period * plan.stretch;
  return std::ranges::max(kind == Kind::delay ? delays_of(network, plan)
                                              : promises_of(network, plan).buffer_packets);
}

double share_carried(const Plan& plan, const std::vector<double>& wanted) {
  const std::vector<double> rates = planned_rates(plan);
  double share = std::numeric_limits<double>::infinity();
  for (std::size_t j = 0; j < rates.size(); ++j) {
    if (wanted[j] > 0) share = std::min(share, rates[j] / wanted[j]);
  }
  return share;
}

Fit fastest_plan(const Network& network, const PlanRequest& request, PlanLimit limit) {
  Chooser chooser(network, request);
  Walk walk(chooser);
  const auto fits = [&](const Plan& plan) {
    return limit.measure(chooser.network(), plan) <= limit.slots;
  };
  auto [plan, farthest] = walk_to(chooser, walk, limit);
  const bool by_period = limit.kind == LimitKind::period;
  if (by_period)
    plan = within_period(chooser, walk.goal_for(least_share), std::move(plan), limit.slots);
  if (!fits(plan)) return {chooser.restored(std::move(plan)), false};

  const auto acceptable = [&](const Plan& found) {
    return fits(found) && !walk.beats_a_stop(found);
  };
  // A usual plan is a little faster and longer than the stop that took its place.
  for (const double tolerance : chooser.tolerances()) {
    if (walk.share_of(plan) < (1 - tolerance) * (1 - hair)) continue;
    const std::optional<Plan>& usual = chooser.usual(tolerance);
    if (usual && walk.share_of(*usual) > walk.share_of(plan) && acceptable(*usual)) plan = *usual;
  }
  // There is more to be had between stops that are spaced apart, and beyond the last.
  PlanBounds bounds = bounds_for(chooser, limit, plan);
  const bool long_frames = by_period && network.radios().lossy();
  bounds.least_slots = long_frames ? 1 : plan.slots() + 1;
  if (long_frames) bounds.most_slots = std::max(bounds.most_slots, farthest);
  if (bounds.least_slots <= bounds.most_slots)
    plan = walk.raised(std::move(plan), bounds, acceptable);
  Plan quiet = walk.quietened(plan);
  return {chooser.restored(std::move(fits(quiet) ? quiet : plan))};
}

Fit quietest_plan(const Network& network, const PlanRequest& request, PlanLimit limit) {
  Chooser chooser(network, request);
  const auto fits = [&](const Plan& plan) {
    return limit.measure(chooser.network(), plan) <= limit.slots;
  };
  SearchGoal goal{chooser.required(request.tolerance), chooser.usual_families(), true};
  Plan plan = shortest_for(chooser, goal);
  if (plan.schedule.random) goal.families = Families::all;
  if (limit.kind == LimitKind::period)
    plan = within_period(chooser, goal, std::move(plan), limit.slots);
  // A plan that sends less may hold less too, though its frame is longer.
  while (limit.kind == LimitKind::buffer && !fits(plan)) {
    const PlanLimit held{limit.kind, limit.measure(chooser.network(), plan)};
    const auto within = [&](const Plan& found) {
      return held.measure(chooser.network(), found) <= held.slots;
    };
    Plan quiet = quieten(chooser, goal, plan, bounds_for(chooser, held, plan), within);
    if (held.measure(chooser.network(), quiet) == held.slots) break;
    plan = std::move(quiet);
  }
  if (!fits(plan)) return {chooser.restored(std::move(plan)), false};
  const PlanBounds bounds = bounds_for(chooser, limit, plan);
  return {chooser.restored(quieten(chooser, goal, std::move(plan), bounds, fits))};
}

std::vector<FrontierPoint> trace_frontier(const Network& network, const PlanRequest& request) {
  Chooser chooser(network, request);
  const Plan usual = chooser.choose().plan;
  Walk walk(chooser);
  std::vector<FrontierPoint> points;
  while (points.empty() || points.back().share < walk.share_of(usual)) {
    std::optional<Plan> stop = walk.next();
    if (!stop || (stop->slots() > usual.slots() && !points.empty())) break;
    const double share = walk.share_of(*stop);
    points.push_back(point_of(chooser, walk.quietened(std::move(*stop)), share));
  }
  return points;
}

std::vector<FrontierPoint> trace_frontier_to(const Network& network, const PlanRequest& boundary,
                                             const PlanRequest& wanted) {
  const Plan last = Chooser(network, wanted).choose().plan;
  Chooser chooser(network, boundary);
  Walk walk(chooser);
  std::vector<FrontierPoint> points;
  for (auto stop = walk.next(); stop && stop->slots() <= last.slots(); stop = walk.next()) {
    const double share = share_carried(*stop, wanted.rates);
    if (share < 1 - hair && stop->slots() == last.slots()) break;
    points.push_back(point_of(chooser, walk.quietened(std::move(*stop)), share));
    if (share >= 1 - hair) return points;
  }
  points.push_back(point_of(chooser, last, share_carried(last, wanted.rates)));
  points.back().for_rates = true;
  return points;
}

}  // namespace tandemcap
