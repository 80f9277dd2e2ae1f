// The line's `Problem` and `Terms`, answered by the general `Inequalities`.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/interference.hpp"
#include "tandemcap/region/optimum.hpp"

namespace tandemcap {
namespace {

/// An `either` term as itself, or as a convex one that needs silence only from the nodes that
/// disturb both sides.
enum class EitherAs { exact, relaxed };

class Translated {
 public:
  Translated(const Problem& problem, EitherAs either_as)
      : problem_(problem), rows_{problem.nodes, problem.timing, problem.max_duty} {
    for (std::size_t r = 0; r < problem.rows.size(); ++r) {
      const auto& [node, load] = problem.rows[r];
      const NodeRange left = contenders({node, Side::left}, problem.reach);
      const NodeRange right = contenders({node, Side::right}, problem.reach);
      const NodeRange both{left.first, right.last};
      const bool either = load.either > 0 && either_as == EitherAs::exact;
      if (either && load.total() > load.either) {
        throw InputError("an `either` term needs a row of its own");
      }
      rows_.rows.push_back({node, static_cast<int>(rows_.terms.size()), 0, 0, either});
      add({r, either ? &Terms::either : &Terms::left}, left, 1);
      add({r, either ? &Terms::either : &Terms::right}, right, 1);
      add({r, either ? &Terms::either : &Terms::both}, both, 2);
      if (!either) add({r, &Terms::either}, {right.first, left.last}, 0);
    }
  }

  [[nodiscard]] const Inequalities& rows() const { return rows_; }

  [[nodiscard]] TermWeights by_term(const DualWeights& weights) const {
    TermWeights flat;
    for (const Origin& origin : origins_) flat.push_back(weights[origin.row].*origin.kind);
    return flat;
  }

  [[nodiscard]] DualWeights by_row(const TermWeights& flat) const {
    DualWeights weights(problem_.rows.size());
    for (std::size_t k = 0; k < flat.size(); ++k)
      weights[origins_[k].row].*origins_[k].kind += flat[k];
    return weights;
  }

 private:
  struct Origin {
    std::size_t row = 0;
    double Terms::*kind = nullptr;
  };

  /// The solvers ask only how many receivers there are.
  void add(Origin origin, NodeRange zone, int receivers) {
    const double load = problem_.rows[origin.row].load.*origin.kind;
    if (load == 0) return;
    const NodeRange range = zone.on_line(problem_.nodes);
    std::vector<NodeIndex> members(range.last - range.first + 1);
    std::iota(members.begin(), members.end(), range.first);
    const std::span<const NodeIndex> audience(members.data(),
                                              std::min<std::size_t>(receivers, members.size()));
    rows_.terms.push_back({load, rows_.zones.add(members), rows_.audiences.add(audience)});
    ++rows_.rows.back().term_count;
    origins_.push_back(origin);
  }

  const Problem& problem_;
  Inequalities rows_;
  std::vector<Origin> origins_;
};

}  // namespace

Silence::Silence(Timing timing, std::span<const double> duty_factors, int reach)
    : timing_(timing),
      reach_(reach),
      padding_(reach + 1),
      padded_(duty_factors.size() + padding_ + padding_, 1.0) {
  for (NodeIndex node = 0; node < std::ssize(duty_factors); ++node)
    set_duty_factor(node, duty_factors[node]);
}

void Silence::set_duty_factor(NodeIndex node, double duty_factor) {
  padded_[node + padding_] =
      timing_ == Timing::slotted ? 1 - duty_factor : std::exp(-2 * duty_factor);
}

Silence::Factors Silence::around(NodeIndex sender) const {
  Factors factors{{1, 1}};
  for (int at = -padding_; at <= padding_; ++at) {
    double& part = at <= -reach_  ? factors.only.left
                   : at >= reach_ ? factors.only.right
                                  : factors.shared;
    if (at != 0) part *= padded_[sender + padding_ + at];
  }
  return factors;
}

Terms Silence::airtime(const Row& row) const {
  const auto [only, shared] = around(row.node);
  const auto time = [](double load, double success) { return load > 0 ? load / success : 0; };
  return {time(row.load.left, shared * only.left), time(row.load.right, shared * only.right),
          time(row.load.both, shared * only.left * only.right),
          time(row.load.either, shared * (only.left + only.right * (1 - only.left)))};
}

double carried_rate(const Problem& problem, std::span<const double> duty_factors) {
  return carried_rate(Translated(problem, EitherAs::exact).rows(), duty_factors);
}

void lower_duty_factors(const Problem& problem, double rate, std::span<double> duty_factors) {
  lower_duty_factors(Translated(problem, EitherAs::exact).rows(), rate, duty_factors);
}

DualWeights split_multipliers(const Problem& problem, std::span<const double> row_multipliers,
                              std::span<const double> duty_factors) {
  const double sum = std::accumulate(row_multipliers.begin(), row_multipliers.end(), 0.0);
  const Silence silence(problem, duty_factors);
  DualWeights weights(problem.rows.size());
  for (std::size_t r = 0; r < weights.size(); ++r) {
    if (row_multipliers[r] <= 0) continue;
    const Terms airtime = silence.airtime(problem.rows[r]);
    const double scale = row_multipliers[r] / (sum * airtime.total());
    weights[r] = {airtime.left * scale, airtime.right * scale, airtime.both * scale,
                  airtime.either * scale};
  }
  return weights;
}

std::vector<NodeStake> node_stakes(const Problem& problem, const DualWeights& weights) {
  const Translated relaxed(problem, EitherAs::relaxed);
  return node_stakes(relaxed.rows(), relaxed.by_term(weights));
}

double dual_bound(const Problem& problem, const DualWeights& weights) {
  const Translated relaxed(problem, EitherAs::relaxed);
  return dual_bound(relaxed.rows(), relaxed.by_term(weights));
}

Optimum maximise(const Problem& problem, Solver solver) {
  if (problem.reach < 1 || problem.reach > limits::interference) {
    throw InputError(
        fmt::format("a problem's reach is 1 to {}, not {}", limits::interference, problem.reach));
  }
  const Translated exact(problem, EitherAs::exact);
  const Solution best = maximise(exact.rows(), solver);
  return {best.rate, best.upper_bound, best.duty_factors, exact.by_row(best.weights), best.solver};
}

}  // namespace tandemcap
