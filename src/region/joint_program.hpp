#pragma once

#include <span>
#include <vector>

#include "region/dense_form.hpp"
#include "tandemcap/region/objective.hpp"

namespace tandemcap {

/// A scheme's rows with the log rate of every weighted source as a variable beside the duty
/// factors. Each load is then a sum of exponentials, so the rows stay convex.
class JointProgram {
 public:
  /// The weights must sum to 1.
  JointProgram(const Network& network, Scheme scheme, Objective objective,
               std::span<const double> weights);
  JointProgram(const JointProgram&) = delete;
  JointProgram& operator=(const JointProgram&) = delete;

  /// Climbs from these positive rates, scaled into the region, to a local optimum.
  Eigen::VectorXd climb(std::span<const double> rates, int runs);
  /// One rate for every source of the network.
  [[nodiscard]] std::vector<double> rates_at(const Eigen::VectorXd& point) const;
  /// An upper bound on the weighted geometric mean of the rates, tight if the point maximises it.
  double geometric_mean_bound(const Eigen::VectorXd& point);

 private:
  /// A source with a positive weight.
  struct Member {
    int source = 0;
    double weight = 0;
    /// 1 in each term of each row that the source loads, and 0 elsewhere.
    std::vector<Terms> presence;
  };

  void fill(const Eigen::VectorXd& point, SmoothProgram::Evaluation& at);
  void load_rows(const Eigen::VectorXd& rates);

  int source_count_;
  Objective objective_;
  Problem problem_;
  std::vector<Member> members_;
  DenseForm form_;
  SmoothProgram program_;
};

}  // namespace tandemcap
