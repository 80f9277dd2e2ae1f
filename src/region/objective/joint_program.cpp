#include "region/objective/joint_program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "region/solve/solution.hpp"
#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {

JointProgram::JointProgram(const Network& network, Scheme scheme, Objective objective,
                           std::span<const double> weights)
    : objective_(objective),
      rows_(network, scheme, weights),
      weights_(rows_.by_member(weights)),
      loaded_(rows_.inequalities()),
      dense_(loaded_, weights_.size()),
      program_(dense_.empty_program()) {
  program_.fill = [this](const auto& point, auto& at) { fill(point, at); };
}

Eigen::VectorXd JointProgram::load_rows(const Eigen::VectorXd& point) {
  Eigen::VectorXd rates = point.head(weights_.size()).array().exp();
  set_loads(loaded_, rows_.presence() * rates);
  dense_.form().reload();
  return rates;
}

void JointProgram::fill(const Eigen::VectorXd& point, SmoothProgram::Evaluation& at) {
  // SLSQP's own step, which is cubic, follows each evaluation.
  const auto size = static_cast<double>(point.size() + 8);
  work_ += size * size * (size + static_cast<double>(at.values.size()));
  const Eigen::VectorXd rates = load_rows(point);
  dense_.move_to(point);
  dense_.fill(at);
  const ConvexForm& form = dense_.form();
  for (Eigen::Index r = 0; r < at.values.size(); ++r) {
    for (const ConvexForm::Part& part : form.parts_of(form.constraints()[r])) {
      const std::optional<int> term = form.term_of(part);
      for (Eigen::Index m = 0; m < rates.size() && term; ++m)
        at.jacobian(r, m) += part.share * rows_.presence()(*term, m) * rates[m] / part.load;
    }
  }
  for (Eigen::Index m = 0; m < rates.size(); ++m) {
    const double weight = weights_[m];
    at.gradient[m] = objective_ == Objective::sum ? weight * rates[m] : weight;
    at.objective += objective_ == Objective::sum ? weight * rates[m] : weight * point[m];
  }
  if (objective_ == Objective::sum) {
    at.gradient /= at.objective;
    at.objective = std::log(at.objective);
  }
}

Eigen::VectorXd JointProgram::start_at(std::span<const double> rates) const {
  Eigen::VectorXd point = dense_.start();
  point.head(weights_.size()) = rows_.by_member(rates).array().log();
  return point;
}

void JointProgram::move_to_boundary(Eigen::VectorXd& point) {
  load_rows(point);
  const double worst = dense_.settle(point);
  point.head(weights_.size()).array() -= worst;
  load_rows(point);
  dense_.settle(point);
}

Eigen::VectorXd JointProgram::climb(std::span<const double> rates, int runs) {
  Eigen::VectorXd point = start_at(rates);
  for (int run = 0; run < runs; ++run) {
    poll_interrupt();
    move_to_boundary(point);
    point = run_slsqp(program_, point, 100 + 4 * static_cast<int>(point.size()));
  }
  return point;
}

std::vector<double> JointProgram::scout(std::span<const double> rates) {
  poll_interrupt();
  Eigen::VectorXd point = start_at(rates);
  move_to_boundary(point);
  point = run_slsqp(program_, point, 30 + static_cast<int>(point.size()));
  move_to_boundary(point);
  return rates_at(point);
}

std::vector<double> JointProgram::rates_at(const Eigen::VectorXd& point) const {
  return rows_.by_source(point.head(weights_.size()).array().exp());
}

// Split each term's weight among its sources so that source j gets w_j in all. By AM-GM a term's
// load, sum_j p_j R_j, is at least prod_j (p_j R_j / s_j)^s_j, with s_j the source's share of the
// term. So the bound on t, with prod_j (p_j / s_j)^s_j for the loads, bounds prod_j R_j^w_j.
double JointProgram::geometric_mean_bound(const Eigen::VectorXd& point) {
  const Eigen::VectorXd multipliers = recover_multipliers(program_, point);
  const Eigen::VectorXd rates = load_rows(point);
  dense_.move_to(point);
  TermWeights weights = dense_.form().term_weights(multipliers.array());

  const Eigen::MatrixXd& presence = rows_.presence();
  const Eigen::VectorXd loads = presence * rates;
  const Eigen::VectorXd prices =
      presence.transpose() *
      Eigen::VectorXd::Map(weights.data(), loads.size()).cwiseQuotient(loads);
  if (!(prices.array() > 0).all()) return std::numeric_limits<double>::infinity();
  const Eigen::VectorXd claims = weights_.cwiseQuotient(prices);
  const Eigen::VectorXd claimed = presence * claims;

  Inequalities effective = loaded_;
  for (Eigen::Index k = 0; k < loads.size(); ++k) {
    double log_load = 0;
    for (Eigen::Index m = 0; m < rates.size(); ++m) {
      const double share = presence(k, m) * claims[m] / claimed[k];
      if (share > 0) log_load += share * std::log(presence(k, m) / share);
    }
    weights[k] *= claimed[k] / loads[k];
    effective.terms[k].load = std::exp(log_load);
  }
  return dual_bound(effective, weights);
}

}  // namespace tandemcap
