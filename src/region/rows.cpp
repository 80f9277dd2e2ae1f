#include "tandemcap/region/rows.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tandemcap {
namespace {

constexpr int padding = 2;

void add_rows(Scheme scheme, NodeIndex node, const NodeLoad& load, std::vector<Row>& rows) {
  const auto add = [&](Terms terms) {
    if (terms.total() > 0) rows.push_back({node, terms});
  };
  const double all_left = load.own.left + load.relayed.left;
  const double all_right = load.own.right + load.relayed.right;
  switch (scheme) {
    case Scheme::outer:
      add({.left = load.crossing(Side::left)});
      add({.right = load.crossing(Side::right)});
      break;
    case Scheme::nested:
      add({.left = load.nested(Side::left)});
      add({.right = load.nested(Side::right)});
      break;
    case Scheme::nc_aloha:
      // One XOR serves both relayed flows, so only the dearer counts: a row for each.
      if (load.relayed.left > 0) add({all_left, load.own.right, load.own_both});
      if (load.relayed.right > 0 || load.relayed.left == 0) {
        add({load.own.left, all_right, load.own_both});
      }
      break;
    case Scheme::slotted_aloha:
    case Scheme::pure_aloha:
      add({all_left, all_right, load.own_both});
      break;
  }
}

}  // namespace

Problem make_problem(Scheme scheme, std::span<const NodeLoad> loads) {
  Problem problem{static_cast<int>(loads.size()), timing_of(scheme), {}};
  problem.rows.reserve(loads.size());
  for (NodeIndex node = 0; node < problem.nodes; ++node) {
    add_rows(scheme, node, loads[node], problem.rows);
  }
  return problem;
}

Silence::Silence(Timing timing, std::span<const double> duty_factors)
    : timing_(timing), padded_(duty_factors.size() + padding + padding, 1.0) {
  for (NodeIndex node = 0; node < std::ssize(duty_factors); ++node) {
    set_duty_factor(node, duty_factors[node]);
  }
}

void Silence::set_duty_factor(NodeIndex node, double duty_factor) {
  padded_[node + padding] =
      timing_ == Timing::slotted ? 1 - duty_factor : std::exp(-2 * duty_factor);
}

Terms Silence::airtime(const Row& row) const {
  const int at = row.node + padding;
  const double left = padded_[at - 1] * padded_[at - 2];
  const double right = padded_[at + 1] * padded_[at + 2];
  const auto time = [](double load, double success) { return load > 0 ? load / success : 0; };
  return {time(row.load.left, left), time(row.load.right, right),
          time(row.load.both, left * right)};
}

double carried_rate(const Problem& problem, std::span<const double> duty_factors) {
  const Silence silence(problem.timing, duty_factors);
  double rate = std::numeric_limits<double>::infinity();
  for (const Row& row : problem.rows) {
    const double carried = duty_factors[row.node] / silence.airtime(row).total();
    if (std::isnan(carried)) return 0;
    rate = std::min(rate, carried);
  }
  return rate;
}

void lower_duty_factors(const Problem& problem, double rate, std::span<double> duty_factors) {
  // A bottleneck node would creep down for ever by the solver's last digits, so smaller gains
  // than this are left alone. Slack nodes converge geometrically.
  constexpr double least_gain = 1e-9;
  const int sweeps = std::max(200, 4'000'000 / problem.nodes);

  std::vector<int> first_row(problem.nodes + 1, 0);
  for (const Row& row : problem.rows) ++first_row[row.node + 1];
  for (NodeIndex node = 0; node < problem.nodes; ++node) first_row[node + 1] += first_row[node];

  Silence silence(problem.timing, duty_factors);
  std::vector<char> stale(problem.nodes + padding + padding, 1);
  bool changed = true;
  for (int sweep = 0; sweep < sweeps && changed; ++sweep) {
    changed = false;
    for (int visit = 0; visit < problem.nodes; ++visit) {
      const NodeIndex node = sweep % 2 == 0 ? visit : problem.nodes - 1 - visit;
      if (stale[node + padding] == 0) continue;
      double need = 0;
      for (int r = first_row[node]; r < first_row[node + 1]; ++r) {
        need = std::max(need, rate * silence.airtime(problem.rows[r]).total());
      }
      if (need < duty_factors[node] * (1 - least_gain)) {
        duty_factors[node] = need;
        silence.set_duty_factor(node, need);
        std::fill_n(stale.begin() + node, padding + 1 + padding, 1);
        changed = true;
      }
      stale[node + padding] = 0;
    }
  }
}

}  // namespace tandemcap
