#include <array>
#include <optional>
#include <utility>

#include "simulation/schemes/block/block_load.hpp"
#include "simulation/schemes/block/coded_check.hpp"
#include "simulation/schemes/simulator.hpp"

namespace tandemcap {
namespace {

class BlockSimulator final : public Simulator {
 public:
  void test(const ClaimTest& test, Check& check) const override {
    const auto& [network, experiment, beyond, execution] = test;
    const int stretch = experiment.asynchrony.value_or(Asynchrony{}).stretch.value_or(1);
    for (double& rate : check.target) rate *= stretch_efficiency(stretch);
    if (!experiment.duty_factors && !experiment.schedule && !experiment.plan) {
      BoundsFinding finding = hold_against_bounds(network, check.claim, beyond);
      if (finding.settled) return enter(std::move(*finding.settled), check);
      if (finding.caveat) check.caveats.push_back(std::move(*finding.caveat));
    }
    enter(check_coded(network, {check.claim, check.target}, experiment, execution), &Check::coded,
          check);
  }

  [[nodiscard]] LoadPoint load(const Bench& bench, Scheme /*scheme*/,
                               const Point& boundary) const override {
    if (std::optional<LoadPoint> refusal = bench.refuse_past(boundary)) return std::move(*refusal);
    return load_block_code(bench, boundary);
  }

  [[nodiscard]] bool runs_under(const Conditions& conditions) const override {
    return conditions == Conditions{.burst = conditions.burst};
  }

  [[nodiscard]] Scheme plain_form(Scheme scheme, const Network& network) const override {
    return has_steered_code(network) ? scheme : Scheme::nested;
  }

  // The steered code is taken only where it is the better.
  [[nodiscard]] Scheme may_repeat(Scheme /*scheme*/, const Network& /*network*/) const override {
    return Scheme::nested;
  }
};

}  // namespace

const Simulator& block_simulator() {
  static const BlockSimulator simulator;
  return simulator;
}

Scheme scheme_for_rates(const Network& network, std::span<const double> rates, double tolerance) {
  if (network.radios().lossy() || network.bidirectional() || !network.topology().is_line())
    return Scheme::nested;
  const auto points = solve(network, std::array{Scheme::nested, Scheme::outer}, rates);
  return excludes(points[0], 1 - tolerance) && !excludes(points[1], 1 - tolerance)
             ? Scheme::capacity
             : Scheme::nested;
}

}  // namespace tandemcap
