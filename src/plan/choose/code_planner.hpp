#pragma once

#include <optional>
#include <vector>

#include "plan/search/given_schedule.hpp"
#include "plan/search/search.hpp"
#include "tandemcap/plan/choice.hpp"

namespace tandemcap {

/// The sequences that a search may take.
enum class Families {
  periodic,  ///< classes, evenly spaced ones and the published families
  random,
  all  ///< the shortest frame wins, and a periodic one a tie
};

/// What one search is for.
struct SearchGoal {
  std::vector<double> rates;
  Families families = Families::periodic;
  /// The rates must arrive on average, although some frames fail. Otherwise they must be sent.
  bool net_of_failures = false;
};

inline std::vector<double> scaled(std::vector<double> rates, double factor) {
  for (double& rate : rates) rate *= factor;
  return rates;
}

/// Plans for one request under one code, with or without a slot clock. A line must be numbered.
class CodePlanner {
 public:
  /// Both must outlive this. It counts the user's schedule, if there is one.
  CodePlanner(const Network& network, const PlanRequest& request, Code code);

  /// The largest t such that some plan, however long, could carry t times these rates.
  [[nodiscard]] double headroom(const std::vector<double>& rates) const;
  [[nodiscard]] bool possible(const std::vector<double>& rates) const;
  [[nodiscard]] std::optional<Plan> find(const SearchGoal& goal, PlanBounds bounds) const;
  /// If the user's schedule cannot carry the rates: the plan that is run to show how it fails.
  [[nodiscard]] std::optional<Plan> doomed_plan(std::vector<double> rates) const;
  /// Throws InputError if the user's schedule is too long for the code.
  void check_given() const;
  [[nodiscard]] CountedPlan count(Plan plan) const;

 private:
  [[nodiscard]] bool chooses_stretch() const {
    return request_.asynchrony && !request_.asynchrony->stretch;
  }
  [[nodiscard]] int fixed_stretch(int if_chosen) const {
    return request_.asynchrony ? request_.asynchrony->stretch.value_or(if_chosen) : 1;
  }
  [[nodiscard]] Schedule constructed(const std::vector<Fraction>& duty_factors) const;
  [[nodiscard]] Plan finished(Plan plan) const;
  /// The bounds are on the lengths before stretching, which is left to the caller.
  [[nodiscard]] std::optional<Plan> unstretched(const SearchGoal& goal, int stretch,
                                                const PlanBounds& bounds) const;
  [[nodiscard]] std::optional<Plan> periodic(const std::vector<double>& rates,
                                             const SearchOptions& options) const;

  const Network& network_;
  const PlanRequest& request_;
  Code code_;
  DutyRule duty_rule_;
  /// The user's schedule, with no packets yet.
  std::optional<CountedPlan> given_;
};

}  // namespace tandemcap
