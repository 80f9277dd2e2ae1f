#include <optional>
#include <utility>

#include "simulation/schemes/simulator.hpp"
#include "simulation/schemes/tdma/tdma_check.hpp"
#include "simulation/schemes/tdma/tdma_load.hpp"

namespace tandemcap {
namespace {

class TdmaSimulator final : public Simulator {
 public:
  void check_options(const Network& network, const Claim& claim,
                     const VerifyOptions& options) const override {
    check_tdma_experiment(network, claim, options);
  }

  void test(const ClaimTest& test, Check& check) const override {
    const auto& [network, experiment, beyond, execution] = test;
    const Claim& claim = check.claim;
    const Point point = solve(network, claim.scheme, claim.rates);
    if (excludes(point, 1 - claim.tolerance))
      return enter(refutation(network, claim, point), check);
    enter(check_tdma(network, {claim, check.target}, point, experiment, execution), &Check::tdma,
          check);
  }

  [[nodiscard]] LoadPoint load(const Bench& bench, Scheme /*scheme*/,
                               const Point& boundary) const override {
    if (std::optional<LoadPoint> refusal = bench.refuse_past(boundary)) return std::move(*refusal);
    return load_tdma(bench, boundary);
  }

  [[nodiscard]] Scheme plain_form(Scheme scheme, const Network& network) const override {
    return has_opposite_flows(network) ? scheme : Scheme::tdma;
  }
};

}  // namespace

const Simulator& tdma_simulator() {
  static const TdmaSimulator simulator;
  return simulator;
}

}  // namespace tandemcap
