#pragma once

#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "tandemcap/plan/plan.hpp"
#include "tandemcap/region/rows.hpp"

namespace tandemcap {

/// By node: the slots that must be clean to the left, to the right and to either side.
using Needs = std::vector<Terms>;

/// What some rates ask of a schedule, under one code and in frames of any length.
class Demand {
 public:
  /// Some rate must be positive, and the network must outlive this.
  Demand(const Network& network, std::span<const double> rates, Code code, double frame_error);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] Code code() const { return code_; }
  [[nodiscard]] int reach() const { return network_.radios().interference; }
  [[nodiscard]] bool lossy() const { return network_.radios().lossy(); }
  /// The rows for the rates over `scale`, the largest of them.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] bool sends(NodeIndex node) const { return endless_[node].total() > 0; }
  /// The work of one call of `in_frame`.
  [[nodiscard]] std::int64_t steps() const;

  /// In whole packets, with the margin against loss. Valid until a call for another length.
  const Needs& in_frame(std::int64_t slots);
  /// As shares of the slots, for every frame of up to this length. With loss a frame may need up to
  /// a packet less.
  Needs at_least(std::int64_t slots);
  /// The plan that runs this schedule in frames of this length, a multiple of its period.
  [[nodiscard]] Plan plan(Schedule schedule, std::int64_t slots) const;

 private:
  [[nodiscard]] Needs before_loss(std::span<const double> rates) const;
  void add_loss_margin(Needs& packets);

  const Network& network_;
  std::vector<double> rates_;
  Code code_;
  double frame_error_;
  double scale_;
  Problem problem_;
  /// As shares of the slots, before loss.
  Needs endless_;

  std::int64_t last_slots_ = 0;
  Needs last_needs_;
  /// By loss, and by the packets that must survive it.
  std::map<double, std::unordered_map<std::int64_t, std::int64_t>> to_send_;
};

}  // namespace tandemcap
