#include "plan/choose/walk.hpp"

#include <algorithm>
#include <utility>

#include "plan/choose/fitting.hpp"
#include "tandemcap/core/interrupt.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {
namespace {

/// Past so many stops the rest are spaced as they are with loss.
constexpr std::size_t most_close_stops = 2'000;

/// In the paper's channel classes always do, and their certainty is kept.
Families families_to_walk(const Chooser& chooser) {
  return needs_headers(chooser.network()) || chooser.under_duty_rule() ? Families::all
                                                                       : Families::periodic;
}

/// There a search that fails seldom ends before its limit, and one that succeeds is quick.
bool open_ended(const Chooser& chooser) {
  const Network& network = chooser.network();
  return network.radios().lossy() || !network.topology().is_line() || chooser.under_duty_rule();
}

}  // namespace

Plan climb(Plan best, double ceiling, const std::function<double(const Plan&)>& score,
           const std::function<std::optional<Plan>(double, const Plan&)>& reaching) {
  bool last_failed = false;
  for (int search = 0; search < limits::fitting_searches; ++search) {
    poll_interrupt();
    const double next = score(best) * (1 + hair);
    if (next >= ceiling) break;
    const double goal = last_failed ? next : std::max(next, (next + ceiling) / 2);
    std::optional<Plan> plan = reaching(goal, best);
    last_failed = !plan;
    if (plan) {
      best = std::move(*plan);
    } else {
      ceiling = goal;
    }
  }
  return best;
}

std::int64_t steps_to_improve(const Chooser& chooser) {
  return limits::fitting_steps / (open_ended(chooser) ? 8 : 1);
}

Plan quieten(Chooser& chooser, const SearchGoal& goal, Plan plan, PlanBounds bounds,
             const PlanTest& accepts) {
  // A score must be positive, even where a node always sends.
  const auto rest = [](const Plan& found) { return 2 - busiest_duty_factor(found.schedule); };
  Plan quietest = plan;
  climb(std::move(plan), 2, rest, [&](double wanted, const Plan& best) {
    bounds.least_slots = best.slots();
    bounds.most_duty = 2 - wanted;
    std::optional<Plan> found = bounds.least_slots == bounds.most_slots
                                    ? chooser.shortest(goal, bounds, best.code)
                                    : chooser.shortest(goal, bounds);
    if (!found || !accepts(*found)) return std::optional<Plan>();
    // Guard slots are silent, so a smaller duty factor under a larger stretch may send more.
    if (std::ranges::max(sending_shares(*found)) < std::ranges::max(sending_shares(quietest)))
      quietest = *found;
    return found;
  });
  return quietest;
}

Walk::Walk(Chooser& chooser)
    : chooser_(chooser), families_(families_to_walk(chooser)), tolerances_(chooser.tolerances()) {}

std::optional<Plan> Walk::next() {
  if (tolerances_.empty()) return std::nullopt;
  const Stop last = stops_.back();
  const Network& network = chooser_.network();
  PlanBounds bounds{.least_slots = last.slots + 1};
  if (open_ended(chooser_)) bounds.most_steps = limits::fitting_steps;
  std::optional<Plan> plan =
      chooser_.shortest(goal_for(std::min(last.next_share, 1 - tolerances_.front())), bounds);
  if (plan) plan = polished(std::move(*plan));
  if (std::optional<Plan> usual = usual_before(plan)) plan = polished(std::move(*usual));
  if (!plan) return std::nullopt;

  const double share = share_of(*plan);
  while (!tolerances_.empty() && share >= (1 - tolerances_.back()) * (1 - hair))
    tolerances_.pop_back();
  const bool spaced = may_lose_frames(network, *plan) || chooser_.under_duty_rule() ||
                      stops_.size() > most_close_stops;
  stops_.push_back({plan->slots(), share, share * (1 + (spaced ? lossy_frontier_step : hair))});
  return plan;
}

double Walk::share_of(const Plan& plan) const {
  return share_carried(plan, chooser_.request().rates);
}

SearchGoal Walk::goal_for(double share) const {
  return {scaled(chooser_.required(0), share), families_};
}

bool Walk::beats_a_stop(const Plan& plan) const {
  const double share = share_of(plan);
  return std::ranges::any_of(stops_, [&](const Stop& stop) {
    return plan.slots() <= stop.slots && share >= stop.share &&
           (plan.slots() < stop.slots || share > stop.share);
  });
}

Plan Walk::raised(Plan plan, PlanBounds bounds, const PlanTest& accepts) {
  bounds.most_steps = steps_to_improve(chooser_);
  return climb(
      std::move(plan), 1, [&](const Plan& found) { return share_of(found); },
      [&](double share, const Plan& best) {
        // Where frames cannot fail, each plan found is the shortest for its rates.
        PlanBounds within = bounds;
        if (!may_lose_frames(chooser_.network(), best))
          within.least_slots = std::max(bounds.least_slots, best.slots());
        std::optional<Plan> found = chooser_.shortest(goal_for(share), within);
        return found && accepts(*found) ? found : std::nullopt;
      });
}

Plan Walk::quietened(Plan plan) {
  const std::vector<double> rates = planned_rates(plan);
  const SearchGoal goal{scaled(rates, 1 - 1e-14),
                        plan.schedule.random ? families_ : Families::periodic};
  const PlanBounds bounds{.most_slots = plan.slots(),
                          .most_period = chooser_.network().radios().lossy()
                                             ? plan.schedule.period * plan.stretch
                                             : limits::schedule_slots,
                          .most_steps = steps_to_improve(chooser_)};
  return quieten(chooser_, goal, std::move(plan), bounds, [&](const Plan& found) {
    return found.slots() == bounds.most_slots && planned_rates(found) == rates;
  });
}

Plan Walk::polished(Plan plan) {
  const PlanBounds bounds{.least_slots = stops_.back().slots + 1, .most_slots = plan.slots()};
  return raised(std::move(plan), bounds, [](const Plan&) { return true; });
}

std::optional<Plan> Walk::usual_before(const std::optional<Plan>& found) {
  const Stop last = stops_.back();
  for (auto tolerance = tolerances_.rbegin(); tolerance != tolerances_.rend(); ++tolerance) {
    if (found && share_of(*found) < (1 - *tolerance) * (1 - hair)) break;
    const std::optional<Plan>& usual = chooser_.usual(*tolerance);
    if (!usual || usual->slots() <= last.slots || share_of(*usual) <= last.share) continue;
    if (!found || usual->slots() < found->slots() ||
        (usual->slots() == found->slots() && share_of(*usual) > share_of(*found)))
      return usual;
  }
  return std::nullopt;
}

}  // namespace tandemcap
