#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "region/rows/inequalities.hpp"

namespace tandemcap {

/// A scheme's rows as linear functions of the rates of some of the sources, its members. The others
/// are silent. Where a member is silent too, `nested` may have fewer rows than these.
class SourceRows {
 public:
  /// The members are the sources with a positive weight.
  SourceRows(const Network& network, Scheme scheme, std::span<const double> weights);

  [[nodiscard]] const Network& network() const { return network_; }
  /// The source of each member.
  [[nodiscard]] const std::vector<int>& members() const { return members_; }
  /// With every member at rate 1.
  [[nodiscard]] const Inequalities& inequalities() const { return inequalities_; }
  /// A row for each term and a column for each member: its load there, at rate 1.
  [[nodiscard]] const Eigen::MatrixXd& presence() const { return presence_; }
  /// True if the one member loads no term that the other does not.
  [[nodiscard]] bool within(Eigen::Index member, Eigen::Index other) const {
    return (presence_.col(member).array() == 0 || presence_.col(other).array() > 0).all();
  }
  /// The members' entries of a list with one for each source.
  [[nodiscard]] Eigen::VectorXd by_member(std::span<const double> values) const;
  /// The reverse, with zeros for the silent sources.
  [[nodiscard]] std::vector<double> by_source(const Eigen::VectorXd& values) const;

 private:
  Network network_;
  Inequalities inequalities_;
  std::vector<int> members_;
  Eigen::MatrixXd presence_;
};

/// One load for each term.
void set_loads(Inequalities& inequalities, const Eigen::VectorXd& loads);

}  // namespace tandemcap
