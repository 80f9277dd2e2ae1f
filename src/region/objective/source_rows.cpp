#include "region/objective/source_rows.hpp"
#include "region/rows/inequalities.hpp"

namespace tandemcap {

SourceRows::SourceRows(const Network& network, Scheme scheme, std::span<const double> weights)
    : network_(network) {
  std::vector<double> ones(weights.size());
  for (int j = 0; j < network.source_count(); ++j) {
    ones[j] = weights[j] > 0 ? 1 : 0;
    if (weights[j] > 0) members_.push_back(j);
  }
  inequalities_ = inequalities_of(scheme, network, ones);
  presence_.resize(std::ssize(inequalities_.terms), std::ssize(members_));
  // Loads are linear in the rates, and positive rates all give the same rows.
  for (Eigen::Index m = 0; m < presence_.cols(); ++m) {
    std::vector<double> raised = ones;
    raised[members_[m]] += 1;
    const Inequalities heavier = inequalities_of(scheme, network, raised);
    for (Eigen::Index k = 0; k < presence_.rows(); ++k)
      presence_(k, m) = heavier.terms[k].load - inequalities_.terms[k].load;
  }
}

Eigen::VectorXd SourceRows::by_member(std::span<const double> values) const {
  Eigen::VectorXd picked(members_.size());
  for (Eigen::Index m = 0; m < picked.size(); ++m) picked[m] = values[members_[m]];
  return picked;
}

std::vector<double> SourceRows::by_source(const Eigen::VectorXd& values) const {
  std::vector<double> spread(network_.source_count());
  for (Eigen::Index m = 0; m < values.size(); ++m) spread[members_[m]] = values[m];
  return spread;
}

void set_loads(Inequalities& inequalities, const Eigen::VectorXd& loads) {
  for (Eigen::Index k = 0; k < loads.size(); ++k) inequalities.terms[k].load = loads[k];
}

}  // namespace tandemcap
