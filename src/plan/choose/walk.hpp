#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "plan/choose/chooser.hpp"

namespace tandemcap {

/// Far above rounding. Two ratios of packets to slots that differ by less are not worth telling
/// apart.
inline constexpr double hair = 1e-9;
/// Asks for one packet a frame from every source.
inline constexpr double least_share = 1e-9;

using PlanTest = std::function<bool(const Plan&)>;

/// Raises `score`, which no plan takes above `ceiling`, for as long as `reaching(goal, best)` finds
/// a plan. Halving the gap takes few searches, and the score of a plan that is found is mostly well
/// above the goal. Only a failure just above the best plan shows that it is the best.
Plan climb(Plan best, double ceiling, const std::function<double(const Plan&)>& score,
           const std::function<std::optional<Plan>(double, const Plan&)>& reaching);

/// For each search that tries to improve on a plan.
std::int64_t steps_to_improve(const Chooser& chooser);

/// Of the plans for the goal, under this one's code and within the bounds, that `accepts` takes:
/// the one found whose busiest node sends least.
Plan quieten(Chooser& chooser, const SearchGoal& goal, Plan plan, PlanBounds bounds,
             const PlanTest& accepts);

/// The one search behind the frontier and every limit. It goes from the shortest plan of all toward
/// the request's rates, and each stop is the first plan found that beats the one before in rate.
///
/// The searches have budgets and skip lengths, so two routes to one delay could end at different
/// plans. Hence there is one route: no stop depends on how far anybody means to go.
class Walk {
 public:
  explicit Walk(Chooser& chooser);

  /// Empty at the end, which is the usual plan at the request's own tolerance, or the last found.
  std::optional<Plan> next();

  [[nodiscard]] double share_of(const Plan& plan) const;
  [[nodiscard]] SearchGoal goal_for(double share) const;
  /// Whether it is as good as a stop so far in both rate and delay, and better in one.
  [[nodiscard]] bool beats_a_stop(const Plan& plan) const;
  /// The fastest plan found within the bounds that `accepts` takes, or else this one.
  Plan raised(Plan plan, PlanBounds bounds, const PlanTest& accepts);
  /// Spares the battery, as far as that changes neither rates nor delays.
  Plan quietened(Plan plan);

 private:
  struct Stop {
    std::int64_t slots = 0;
    double share = 0;
    /// The next stop must have this much.
    double next_share = least_share;
  };

  Plan polished(Plan plan);
  /// The usual plans of the tolerances are stops too, unless the walk does better.
  std::optional<Plan> usual_before(const std::optional<Plan>& found);

  Chooser& chooser_;
  Families families_;
  /// Those that the walk has not reached, the loosest last.
  std::vector<double> tolerances_;
  std::vector<Stop> stops_{Stop{}};
};

}  // namespace tandemcap
