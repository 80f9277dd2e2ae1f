#pragma once

#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "tandemcap/region/rows.hpp"

namespace tandemcap {

/// A row involves its node and two more on each side.
inline constexpr int row_reach = 2;
inline constexpr int row_width = 2 * row_reach + 1;

/// A row at one point: the row reads log t + value <= 0.
struct RowState {
  double value = 0;
  /// Each term's share of the row's airtime.
  Terms share;
  /// Derivatives of `value` in the variables of nodes i-2 .. i+2.
  std::array<double, row_width> gradient{};
};

/// The rows as convex functions of one variable z for each node.
///
/// Slotted: z = log(f / (1 - f)). Then -log f and -log q are both softplus functions of z, convex
/// on the whole line, so no step can leave the domain and f near 1 is as well scaled as f near 0.
/// Continuous: z = log f <= 0, with -log f linear and -log q = 2 exp(z) convex.
/// A row's value, log(airtime / f_i), is a log-sum-exp of sums of these, so it is convex too.
///
/// A node that sends nothing is fixed at f = 0, and one that disturbs nobody at f = 1.
class ConvexForm {
 public:
  /// What a node contributes to the rows at the current point. Slopes are zero if it is fixed.
  struct NodeState {
    double duty_factor = 0;
    double inverse_silence = 1;  ///< 1 / q
    double own_slope = 0;        ///< d(-log f) / dz
    double own_curvature = 0;
    double noise_slope = 0;  ///< d(-log q) / dz
    double noise_curvature = 0;
  };

  explicit ConvexForm(const Problem& problem);

  /// The nodes that are not fixed, in order.
  [[nodiscard]] const std::vector<NodeIndex>& free_nodes() const { return free_nodes_; }
  /// A variable in the middle of the range: the optimum of a long one-way line.
  [[nodiscard]] double start() const;
  /// Beyond this f would round to 1, or pass the cap on the Poisson rate.
  [[nodiscard]] double largest() const { return timing_ == Timing::slotted ? 34 : 0; }

  void move(NodeIndex node, double variable) {
    NodeState& state = states_[node + row_reach];
    const double odds = std::exp(variable);
    if (timing_ == Timing::slotted) {
      const double silence = 1 / (1 + odds);
      const double duty = odds * silence;
      state = {duty, 1 + odds, -silence, duty * silence, duty, duty * silence};
    } else {
      state = {odds, std::exp(2 * odds), -1, 0, 2 * odds, 2 * odds};
    }
  }

  /// Nodes up to `row_reach` off the ends are valid, and silent.
  [[nodiscard]] const NodeState& state(NodeIndex node) const { return states_[node + row_reach]; }

  [[nodiscard]] RowState evaluate(const Row& row) const {
    const NodeState* near = &states_[row.node];
    const double left = near[0].inverse_silence * near[1].inverse_silence;
    const double right = near[3].inverse_silence * near[4].inverse_silence;
    const Terms airtime{row.load.left * left, row.load.right * right, row.load.both * left * right};
    const double scale = 1 / airtime.total();
    const Terms share{airtime.left * scale, airtime.right * scale, airtime.both * scale};
    const double to_left = share.toward(Side::left);
    const double to_right = share.toward(Side::right);
    return {-std::log(near[2].duty_factor * scale),
            share,
            {to_left * near[0].noise_slope, to_left * near[1].noise_slope, near[2].own_slope,
             to_right * near[3].noise_slope, to_right * near[4].noise_slope}};
  }

  /// The current point, within [0, 1].
  [[nodiscard]] std::vector<double> duty_factors() const;

 private:
  Timing timing_;
  std::vector<NodeState> states_;
  std::vector<NodeIndex> free_nodes_;
};

}  // namespace tandemcap
