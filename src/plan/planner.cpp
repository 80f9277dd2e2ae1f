#include "tandemcap/plan/planner.hpp"

#include <algorithm>
#include <cmath>

#include "plan/period_filter.hpp"

namespace tandemcap {
namespace {

/// Lists the divisors of 1, 2, 3, ... in turn, by sieving a block at a time.
class DivisorSieve {
 public:
  /// In rising order.
  const std::vector<std::int64_t>& of(std::int64_t number) {
    if (number >= first_ + std::ssize(small_)) sieve_from(number);
    divisors_ = small_[number - first_];
    for (std::int64_t i = std::ssize(divisors_) - 1; i >= 0; --i) {
      if (divisors_[i] * divisors_[i] != number) divisors_.push_back(number / divisors_[i]);
    }
    return divisors_;
  }

 private:
  void sieve_from(std::int64_t number) {
    first_ = number;
    small_.resize(std::min<std::int64_t>(number, 2048));
    for (auto& list : small_) list.clear();
    const std::int64_t end = first_ + std::ssize(small_);
    for (std::int64_t d = 1; d * d < end; ++d) {
      for (std::int64_t n = d * std::max(d, ceil_div(first_, d)); n < end; n += d) {
        small_[n - first_].push_back(d);
      }
    }
  }

  std::int64_t first_ = 0;
  /// The divisors up to the square root.
  std::vector<std::vector<std::int64_t>> small_;
  std::vector<std::int64_t> divisors_;
};

class Search {
 public:
  Search(const Network& network, std::span<const double> rates, const PlannerOptions& options,
         PeriodFilter filter)
      : network_(network),
        rates_(rates),
        options_(options),
        filter_(std::move(filter)),
        numerators_(network.node_count()),
        silent_(network.node_count() + padding + padding) {}

  std::optional<Plan> run() {
    double busiest = 0;
    for (NodeIndex node = 0; node < network_.node_count(); ++node) {
      busiest = std::max(busiest, filter_.least_duty_factor(node));
    }
    const auto last = static_cast<std::int64_t>(std::min(
        static_cast<double>(std::min(options_.most_period, longest_period(network_.node_count()))),
        static_cast<double>(options_.most_frame) / busiest));
    for (std::int64_t turn = 1; steps_ < options_.most_steps; ++turn) {
      period_ = options_.denominators == Denominators::common ? turn * turn * turn : turn;
      if (period_ > last) break;
      const std::vector<std::int64_t> packets = whole_packets(rates_, period_);
      const std::vector<double> counts(packets.begin(), packets.end());
      needs_ = make_problem(Scheme::nested, node_loads(network_, counts)).rows;
      steps_ += std::int64_t{4} * (network_.node_count() + network_.source_count());
      const double allowance = filter_.allowance(needs_, period_);
      if (allowance < 0) continue;
      if (options_.denominators == Denominators::common ? carries({turn, turn, turn})
                                                        : some_factoring_carries(allowance)) {
        return Plan{construct_schedule(denominators_, numerators_), packets};
      }
    }
    return std::nullopt;
  }

 private:
  /// A multiple of 3, so that a padded index has its node's class.
  static constexpr int padding = 3;

  bool some_factoring_carries(double allowance) {
    const std::vector<std::int64_t>& divisors = sieve_.of(period_);
    for (const std::int64_t first : divisors) {
      const double after_first = allowance - filter_.loss(0, first);
      if (after_first < 0) continue;
      const std::int64_t rest = period_ / first;
      for (const std::int64_t second : divisors) {
        if (second > rest) break;
        ++steps_;
        const double after_second = after_first - filter_.loss(1, second);
        if (after_second < 0 || rest % second != 0) continue;
        const std::int64_t third = rest / second;
        if (filter_.loss(2, third) <= after_second && carries({first, second, third})) return true;
      }
    }
    return false;
  }

  /// The exact test: raise each numerator to what its rows need until none has to rise, or one
  /// passes its denominator. Three classes in a row multiply to the period, so a link has
  /// n (d' - n') (d'' - n'') clean packets.
  bool carries(const ClassDenominators& denominators) {
    denominators_ = denominators;
    ClassDenominators largest{};
    for (int c = 0; c < 3; ++c) {
      const std::int64_t group = period_ / denominators[c];
      largest[c] =
          group > limits::codeword ? 0 : std::min(denominators[c], options_.most_frame / group);
    }
    for (std::size_t at = 0; at < silent_.size(); ++at) silent_[at] = denominators[at % 3];
    const auto raise = [&](NodeIndex node, std::int64_t numerator) {
      numerators_[node] = numerator;
      silent_[node + padding] = denominators[node % 3] - numerator;
      return numerator <= largest[node % 3];
    };
    steps_ += network_.node_count();
    for (NodeIndex node = 0; node < network_.node_count(); ++node) {
      if (!raise(node, filter_.least_numerator(node, denominators[node % 3]))) return false;
    }

    const std::int64_t rows = std::ssize(needs_);
    bool risen = true;
    for (int sweep = 0; risen; ++sweep) {
      risen = false;
      for (std::int64_t visit = 0; visit < rows; ++visit, ++steps_) {
        const Row& row = needs_[sweep % 2 == 0 ? visit : rows - 1 - visit];
        const int step = row.load.left > 0 ? -1 : 1;
        const int at = row.node + padding;
        const std::int64_t open = silent_[at + step] * silent_[at + 2 * step];
        const auto needed = static_cast<std::int64_t>(row.load.total());
        if (numerators_[row.node] * open >= needed) continue;
        if (open == 0 || !raise(row.node, ceil_div(needed, open))) return false;
        risen = true;
      }
    }
    return true;
  }

  const Network& network_;
  std::span<const double> rates_;
  PlannerOptions options_;
  PeriodFilter filter_;
  DivisorSieve sieve_;
  std::int64_t steps_ = 0;

  std::int64_t period_ = 0;
  /// The rows of the `nested` scheme, in whole packets for this period.
  std::vector<Row> needs_;
  ClassDenominators denominators_{};
  std::vector<std::int64_t> numerators_;
  /// Denominator less numerator, padded with silent nodes.
  std::vector<std::int64_t> silent_;
};

}  // namespace

std::optional<Plan> shortest_plan(const Network& network, std::span<const double> rates,
                                  const PlannerOptions& options) {
  const double scale = *std::ranges::max_element(rates);
  std::vector<double> direction(rates.begin(), rates.end());
  for (double& weight : direction) weight /= scale;
  const Problem problem = make_problem(Scheme::nested, node_loads(network, direction));
  const Optimum optimum = maximise(problem);
  if (optimum.upper_bound < scale * (1 - 1e-12)) return std::nullopt;
  return Search(network, rates, options, PeriodFilter(problem, optimum, scale)).run();
}

std::optional<Plan> stretched_plan(const PlanSource& source, double headroom,
                                   std::int64_t most_slots) {
  if (!(headroom * stretch_efficiency(limits::stretch) >= 1 - 1e-9)) return std::nullopt;
  const double least = std::max(2.0, std::ceil(1 / (1 - 1 / headroom) - 1e-4));
  std::optional<Plan> best;
  // Falling, so that the easy searches come first and cap the hard ones.
  int previous = 0;
  for (const double excess : {8.0, 4.0, 3.0, 2.5, 2.0, 1.75, 1.5, 1.25, 1.1, 1.01, 1.0}) {
    const auto stretch =
        static_cast<int>(std::min<double>(limits::stretch, std::ceil(least * excess)));
    if (stretch == previous) continue;
    previous = stretch;
    const std::int64_t slots = best ? best->slots() - 1 : most_slots;
    if (std::optional<Plan> plan = source(1 / stretch_efficiency(stretch), slots / stretch)) {
      best = std::move(plan);
      best->stretch = stretch;
    }
  }
  return best;
}

}  // namespace tandemcap
