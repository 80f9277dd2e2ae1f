#include "region/solve/solution.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/compensated_sum.hpp"

namespace tandemcap {
namespace {

/// With 0 log 0 = 0.
double weighted_log(double weight, double value) {
  return weight > 0 ? weight * std::log(value) : 0;
}

}  // namespace

double NodeStake::value(Timing timing, double duty_factor) const {
  return weighted_log(sending, duty_factor) + (timing == Timing::slotted
                                                   ? weighted_log(silent, 1 - duty_factor)
                                                   : -2 * duty_factor * silent);
}

double NodeStake::best_duty_factor(Timing timing, double max_duty) const {
  if (sending <= 0) return 0;
  if (silent <= 0) return max_duty;
  return std::min(max_duty, sending / (timing == Timing::slotted ? sending + silent : 2 * silent));
}

double NodeStake::best_value(Timing timing, double max_duty) const {
  if (sending <= 0) return 0;
  if (silent <= 0) return weighted_log(sending, max_duty);
  const double best = best_duty_factor(timing, max_duty);
  if (timing == Timing::continuous || (max_duty < 1 && best == max_duty))
    return value(timing, best);
  // Not through `value`: 1 - f would cancel when the weights are far apart.
  const double total = sending + silent;
  return weighted_log(sending, sending / total) + weighted_log(silent, silent / total);
}

std::vector<NodeStake> node_stakes(const Inequalities& inequalities, const TermWeights& weights) {
  std::vector<CompensatedSum> sending(inequalities.nodes);
  std::vector<CompensatedSum> silent(inequalities.nodes);
  std::vector<CompensatedSum> by_crowd;
  for (const Inequality& row : inequalities.rows) {
    for (int k = row.first_term; k < row.end_term(); ++k) {
      if (weights[k] == 0) continue;
      sending[row.node].add(weights[k]);
      const ZoneIndex zone = inequalities.terms[k].zone;
      if (inequalities.zones[zone].size() > Contention::crowd) {
        // A crowd's weight is spread once, so each sender takes its own part back. Too small a
        // stake in silence only loosens the bound, so what cancels is rounded down.
        by_crowd.resize(inequalities.zones.size());
        by_crowd[zone].add(weights[k]);
        silent[row.node].add(-weights[k] * (1 + 4 * std::numeric_limits<double>::epsilon()));
        continue;
      }
      for (const NodeIndex node : inequalities.zones[zone]) {
        if (node != row.node) silent[node].add(weights[k]);
      }
    }
  }
  for (ZoneIndex zone = 0; zone < std::ssize(by_crowd); ++zone) {
    for (const NodeIndex node : inequalities.zones[zone]) silent[node].add(by_crowd[zone]);
  }
  std::vector<NodeStake> stakes(inequalities.nodes);
  for (NodeIndex node = 0; node < inequalities.nodes; ++node)
    stakes[node] = {sending[node].value(), std::max(0.0, silent[node].value())};
  return stakes;
}

double dual_bound(const Inequalities& inequalities, const TermWeights& weights) {
  CompensatedSum log_bound;
  CompensatedSum total_weight;
  double magnitude = 1;
  const auto add = [&](double term) {
    log_bound.add(term);
    magnitude += std::abs(term);
  };
  for (const Inequality& row : inequalities.rows) {
    CompensatedSum row_weight;
    for (int k = row.first_term; k < row.end_term(); ++k) row_weight.add(weights[k]);
    if (row.either && row_weight.value() != 0) return std::numeric_limits<double>::infinity();
    total_weight.add(row_weight);
    for (int k = row.first_term; k < row.end_term(); ++k) {
      if (!(weights[k] > 0)) continue;
      const int partner = (k - row.first_term) % 2 == 0 ? k + 1 : k - 1;
      const double group = weights[k] + (k < row.first_single() ? weights[partner] : 0);
      add(weighted_log(weights[k], group / row_weight.value() / inequalities.terms[k].load));
    }
  }
  if (!(total_weight.value() > 0)) return std::numeric_limits<double>::infinity();
  for (const NodeStake& stake : node_stakes(inequalities, weights))
    add(stake.best_value(inequalities.timing, inequalities.max_duty));
  const double rounding = 8 * std::numeric_limits<double>::epsilon() * magnitude;
  return std::exp((log_bound.value() + rounding) / total_weight.value());
}

}  // namespace tandemcap
