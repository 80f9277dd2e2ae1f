#include "region/joint_program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tandemcap {
namespace {

constexpr std::array term_kinds{&Terms::left, &Terms::right, &Terms::both};

std::vector<double> indicator(std::span<const double> weights) {
  std::vector<double> ones;
  for (const double weight : weights) ones.push_back(weight > 0 ? 1 : 0);
  return ones;
}

/// How much of `amounts` falls to one source, which has its part of each term's load.
double part_of(const Terms& amounts, const Terms& presence, double rate, const Terms& load) {
  double part = 0;
  for (const auto kind : term_kinds) {
    if (presence.*kind > 0) part += amounts.*kind * rate / load.*kind;
  }
  return part;
}

}  // namespace

JointProgram::JointProgram(const Network& network, Scheme scheme, Objective objective,
                           std::span<const double> weights)
    : source_count_(network.source_count()),
      objective_(objective),
      problem_(make_problem(scheme, node_loads(network, indicator(weights)))),
      form_(problem_, std::ranges::count_if(weights, [](double weight) { return weight > 0; })),
      program_(form_.empty_program()) {
  // Loads are linear in the rates, and positive rates all give the same rows.
  for (int j = 0; j < source_count_; ++j) {
    if (weights[j] == 0) continue;
    std::vector<double> raised = indicator(weights);
    raised[j] += 1;
    const Problem heavier = make_problem(scheme, node_loads(network, raised));
    Member member{j, weights[j], std::vector<Terms>(problem_.rows.size())};
    for (std::size_t r = 0; r < problem_.rows.size(); ++r) {
      for (const auto kind : term_kinds) {
        member.presence[r].*kind = heavier.rows[r].load.*kind - problem_.rows[r].load.*kind;
      }
    }
    members_.push_back(std::move(member));
  }
  program_.fill = [this](const auto& point, auto& at) { fill(point, at); };
}

void JointProgram::load_rows(const Eigen::VectorXd& rates) {
  for (std::size_t r = 0; r < problem_.rows.size(); ++r) {
    Terms& load = problem_.rows[r].load;
    load = {};
    for (Eigen::Index m = 0; m < rates.size(); ++m) {
      for (const auto kind : term_kinds) load.*kind += members_[m].presence[r].*kind * rates[m];
    }
  }
}

void JointProgram::fill(const Eigen::VectorXd& point, SmoothProgram::Evaluation& at) {
  const Eigen::VectorXd rates = point.head(std::ssize(members_)).array().exp();
  load_rows(rates);
  form_.move_to(point);
  for (Eigen::Index r = 0; r < at.values.size(); ++r) {
    const Row& row = problem_.rows[r];
    const Terms share = form_.fill_row(row, r, at).share;
    for (Eigen::Index m = 0; m < rates.size(); ++m) {
      at.jacobian(r, m) = part_of(share, members_[m].presence[r], rates[m], row.load);
    }
  }
  for (Eigen::Index m = 0; m < rates.size(); ++m) {
    const double weight = members_[m].weight;
    at.gradient[m] = objective_ == Objective::sum ? weight * rates[m] : weight;
    at.objective += objective_ == Objective::sum ? weight * rates[m] : weight * point[m];
  }
  if (objective_ == Objective::sum) {
    at.gradient /= at.objective;
    at.objective = std::log(at.objective);
  }
}

Eigen::VectorXd JointProgram::climb(std::span<const double> rates, int runs) {
  const Eigen::Index count = std::ssize(members_);
  Eigen::VectorXd point = form_.start();
  for (Eigen::Index m = 0; m < count; ++m) point[m] = std::log(rates[members_[m].source]);
  for (int run = 0; run < runs; ++run) {
    point.head(count).array() -= program_.evaluate(point).values.maxCoeff();
    point = run_slsqp(program_, point, 100 + 4 * static_cast<int>(point.size()));
  }
  return point;
}

std::vector<double> JointProgram::rates_at(const Eigen::VectorXd& point) const {
  std::vector<double> rates(source_count_);
  for (Eigen::Index m = 0; m < std::ssize(members_); ++m) {
    rates[members_[m].source] = std::exp(point[m]);
  }
  return rates;
}

// Split each term's weight among its sources so that source j gets w_j in all. By AM-GM a term's
// load is at least prod_j (R_j / s_j)^s_j, with s_j the source's share of the term. So the bound
// on t, with prod_j s_j^-s_j for the loads, is a bound on prod_j R_j^w_j.
double JointProgram::geometric_mean_bound(const Eigen::VectorXd& point) {
  const Eigen::VectorXd multipliers = recover_multipliers(program_, point);
  const Eigen::VectorXd rates = point.head(std::ssize(members_)).array().exp();
  load_rows(rates);
  form_.move_to(point);
  const std::size_t rows = problem_.rows.size();
  DualWeights weights =
      split_multipliers(problem_, {multipliers.data(), rows}, form_.duty_factors());

  Eigen::VectorXd claims(rates.size());
  for (Eigen::Index m = 0; m < rates.size(); ++m) {
    double held = 0;
    for (std::size_t r = 0; r < rows; ++r) {
      held += part_of(weights[r], members_[m].presence[r], rates[m], problem_.rows[r].load);
    }
    if (!(held > 0)) return std::numeric_limits<double>::infinity();
    claims[m] = rates[m] * members_[m].weight / held;
  }

  Problem effective = problem_;
  load_rows(claims);
  for (std::size_t r = 0; r < rows; ++r) {
    for (const auto kind : term_kinds) {
      const double claimed = problem_.rows[r].load.*kind;
      if (claimed == 0) continue;
      double entropy = 0;
      for (Eigen::Index m = 0; m < rates.size(); ++m) {
        const double share = members_[m].presence[r].*kind * claims[m] / claimed;
        if (share > 0) entropy -= share * std::log(share);
      }
      weights[r].*kind *= claimed / effective.rows[r].load.*kind;
      effective.rows[r].load.*kind = std::exp(entropy);
    }
  }
  return dual_bound(effective, weights);
}

}  // namespace tandemcap
