#include "region/objective/tdma_objective.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "region/boundary/solved_schemes.hpp"
#include "region/objective/direction_search.hpp"
#include "region/objective/linear_bound.hpp"
#include "region/solve/smooth_program.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap {
namespace {

/// The best weighted geometric mean under the cuts, for shares that sum to 1. For any multipliers
/// y >= 0 that sum to 1, the cuts give sum_j (y'C)_j R_j <= 1, and by AM-GM the mean is then at
/// most prod_j (share_j / (y'C)_j)^share_j.
BoundedOptimum best_geometric_mean(const LinearCuts& cuts, const Eigen::VectorXd& shares) {
  const Eigen::Index size = shares.size();
  const SmoothProgram program{Eigen::VectorXd::Constant(size, -60), Eigen::VectorXd::Ones(size),
                              cuts.rows(),
                              [&](const Eigen::VectorXd& point, SmoothProgram::Evaluation& at) {
                                const Eigen::VectorXd rates = point.array().exp();
                                const Eigen::VectorXd used = cuts * rates;
                                at = {shares.dot(point), shares, used.array().log(),
                                      used.cwiseInverse().asDiagonal() * cuts * rates.asDiagonal()};
                              }};
  Eigen::VectorXd point = shares.array().log();
  for (int run = 0; run < 3; ++run) {
    point.array() -= program.evaluate(point).values.maxCoeff();
    point = run_slsqp(program, point, 200);
  }
  const Eigen::VectorXd multipliers = recover_multipliers(program, point);
  const Eigen::VectorXd prices = cuts.transpose() * multipliers / multipliers.sum();
  const double bound = std::exp(shares.dot(shares.cwiseQuotient(prices).array().log().matrix()));
  return {point.array().exp(),
          std::isnan(bound) ? std::numeric_limits<double>::infinity() : bound * (1 + 1e-12)};
}

}  // namespace

Choice optimise_schedule(const Network& network, Scheme scheme, Objective objective,
                         std::span<const double> weights) {
  std::vector<int> members;
  for (int j = 0; j < network.source_count(); ++j) {
    if (weights[j] > 0) members.push_back(j);
  }
  const Eigen::VectorXd gains = Eigen::VectorXd::Map(weights.data(), std::ssize(weights))(members);
  // No rate is above 1.
  LinearCuts cuts = LinearCuts::Identity(gains.size(), gains.size());
  Choice choice{{}, 0, std::numeric_limits<double>::infinity()};
  Eigen::VectorXd rates = gains;
  constexpr int most_cuts = 300;
  while (cuts.rows() < most_cuts && choice.score_bound > choice.score * (1 + certified_gap / 10)) {
    std::vector<double> direction(weights.size());
    const double least = rates.maxCoeff() / limits::weight_ratio;
    for (Eigen::Index m = 0; m < rates.size(); ++m)
      direction[members[m]] = (rates[m] >= least             ? rates[m]
                               : objective == Objective::sum ? 0
                                                             : least) /
                              rates.sum();
    const ScheduleSolution solution =
        best_schedule(network, scheme, direction, Bottlenecks::left_out);
    const Point point = point_of(solution, network, scheme, direction);
    const double score = score_of(objective, weights, point.rates());
    if (score > choice.score) {
      choice.point = point;
      choice.score = score;
    }

    Eigen::RowVectorXd cut = Eigen::RowVectorXd::Zero(gains.size());
    for (Eigen::Index m = 0; m < cut.size(); ++m) {
      for (const FlowIndex flow : network.routing().flows_of(members[m]))
        cut[m] += solution.flow_prices[flow];
    }
    if ((cuts.rowwise() - cut).rowwise().minCoeff().maxCoeff() >= 0 && cuts.rows() > gains.size())
      break;
    cuts.conservativeResize(cuts.rows() + 1, Eigen::NoChange);
    cuts.bottomRows(1) = cut;
    const BoundedOptimum best = objective == Objective::sum
                                    ? linear_optimum(cuts, gains)
                                    : best_geometric_mean(cuts, gains / gains.sum());
    choice.score_bound = std::min(choice.score_bound, best.bound);
    rates = best.point;
    // A bracket that does not close has used up its work, and so would every later one.
    if (!point.certified()) break;
  }
  if (choice.point.certified()) {
    const std::vector<double> direction = choice.point.direction;
    choice.point = point_of(best_schedule(network, scheme, direction, Bottlenecks::named), network,
                            scheme, direction);
  }
  if (!choice.proved()) choice.tolerance = searched_gap;
  return choice;
}

}  // namespace tandemcap
