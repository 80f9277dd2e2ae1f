#include "simulation/schemes/evidence.hpp"

#include <fmt/format.h>

namespace tandemcap {
namespace {

std::vector<double> less_tolerance(std::vector<double> rates, double tolerance) {
  for (double& rate : rates) rate *= 1 - tolerance;
  return rates;
}

}  // namespace

void enter(Judgement judgement, Check& check) {
  check.verdict = judgement.verdict;
  check.reason = std::move(judgement.reason);
  check.hop = judgement.hop;
  check.node = judgement.node;
}

std::optional<Judgement> breach_of_cap(const Network& network,
                                       const std::vector<Fraction>& duty_factors) {
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    const Fraction duty = duty_factors[node];
    if (duty.value() <= network.radios().max_duty) continue;
    return Judgement{Verdict::refuted,
                     fmt::format("node {} has a duty factor of {}, above the cap of {}",
                                 network.topology().name_of(node), duty.reduced().text(),
                                 network.radios().max_duty)};
  }
  return std::nullopt;
}

std::vector<double> Goal::required() const { return less_tolerance(target, claim.tolerance); }
std::vector<double> Check::required() const {
  return less_tolerance(target, stream ? 1 - stream->setting.delivery : claim.tolerance);
}

}  // namespace tandemcap
