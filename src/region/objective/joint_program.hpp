#pragma once

#include <span>
#include <vector>

#include "region/objective/source_rows.hpp"
#include "region/rows/inequalities.hpp"
#include "region/solve/dense_form.hpp"
#include "tandemcap/region/objective.hpp"

namespace tandemcap {

/// A scheme's rows with the log rate of every weighted source as a variable beside the duty
/// factors. Each load is then a sum of exponentials, so a convex row stays convex.
class JointProgram {
 public:
  /// For `proportional` the weights must sum to 1.
  JointProgram(const Network& network, Scheme scheme, Objective objective,
               std::span<const double> weights);
  JointProgram(const JointProgram&) = delete;
  JointProgram& operator=(const JointProgram&) = delete;

  /// Climbs from these positive rates, scaled into the region, to a local optimum.
  Eigen::VectorXd climb(std::span<const double> rates, int runs);
  /// A short climb, to rates that the region holds.
  std::vector<double> scout(std::span<const double> rates);
  /// What the climbs have cost so far, in rough counts of arithmetic.
  [[nodiscard]] double work() const { return work_; }
  /// One rate for every source of the network.
  [[nodiscard]] std::vector<double> rates_at(const Eigen::VectorXd& point) const;
  /// An upper bound on the weighted geometric mean of the rates, tight if the point maximises it.
  double geometric_mean_bound(const Eigen::VectorXd& point);

 private:
  [[nodiscard]] Eigen::VectorXd start_at(std::span<const double> rates) const;
  /// Scales the rates until the tightest row just holds.
  void move_to_boundary(Eigen::VectorXd& point);
  void fill(const Eigen::VectorXd& point, SmoothProgram::Evaluation& at);
  /// Returns the point's rates.
  Eigen::VectorXd load_rows(const Eigen::VectorXd& point);

  Objective objective_;
  SourceRows rows_;
  /// One for each member of `rows_`.
  Eigen::VectorXd weights_;
  Inequalities loaded_;
  DenseForm dense_;
  SmoothProgram program_;
  double work_ = 0;
};

}  // namespace tandemcap
