#include "tandemcap/simulation/verification.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "region/rows/inequalities.hpp"
#include "simulation/verdict/bounds.hpp"
#include "simulation/verdict/tdma_check.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap {
namespace {

std::vector<double> less_tolerance(std::vector<double> rates, double tolerance) {
  for (double& rate : rates) rate *= 1 - tolerance;
  return rates;
}

void enter(Judgement judgement, Check& check) {
  check.verdict = judgement.verdict;
  check.reason = std::move(judgement.reason);
  check.hop = judgement.hop;
  check.node = judgement.node;
}

template <class Run>
void enter(Evidence<Run> evidence, std::optional<Run> Check::*run, Check& check) {
  enter(std::move(evidence.judgement), check);
  check.achieved = std::move(evidence.harvest.achieved);
  check.packets_checked = evidence.harvest.packets_checked;
  check.packet_errors = evidence.harvest.packet_errors;
  if (evidence.tolerance)
    check.loosened_from = std::exchange(check.claim.tolerance, *evidence.tolerance);
  check.*run = std::move(evidence.run);
  check.trace = std::move(evidence.trace);
  check.caveats.insert(check.caveats.end(), evidence.caveats.begin(), evidence.caveats.end());
}

void run_aloha(const Network& network, const VerifyOptions& experiment, const Execution& execution,
               Check& check) {
  const Claim& claim = check.claim;
  const DutyRule rule = duty_rule(network.radios(), experiment.slot_seconds);
  std::vector<double> duty_factors;
  if (const auto& given = experiment.duty_factors) {
    if (std::optional<Judgement> breach = breach_of_cap(network, *given))
      return enter(std::move(*breach), check);
    for (const Fraction& duty : *given) duty_factors.push_back(duty.value());
  } else {
    Point point = solve(network, claim.scheme, claim.rates);
    if (excludes(point, 1 - claim.tolerance))
      return enter(refutation(network, claim, point), check);
    duty_factors = std::move(point.duty_factors);
  }
  enter(check_aloha(network, {claim, check.target}, duty_factors, experiment, execution),
        &Check::aloha, check);
  if (check.verdict == Verdict::confirmed && rule.binds()) {
    enter({Verdict::undecided,
           rule.window ? "the rates were delivered, but ALOHA keeps the cap only on average, and "
                         "not in every window; give --duty-window period, or test a coded scheme"
                       : "the rates were delivered, but ALOHA sets no limit to a burst; leave out "
                         "--max-burst, or test a coded scheme"},
          check);
  }
}

void run_tdma(const Network& network, const VerifyOptions& experiment, const Execution& execution,
              Check& check) {
  const Claim& claim = check.claim;
  const Point point = solve(network, claim.scheme, claim.rates);
  if (excludes(point, 1 - claim.tolerance)) return enter(refutation(network, claim, point), check);
  enter(check_tdma(network, {claim, check.target}, point, experiment, execution), &Check::tdma,
        check);
}

void run_coded(const Network& network, const VerifyOptions& experiment, BeyondNested beyond,
               const Execution& execution, Check& check) {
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

Check run(const Network& network, const Claim& claim, const VerifyOptions& experiment,
          BeyondNested beyond, const Execution& execution) {
  check_rows(claim.scheme);
  check_experiment(network, claim, experiment);
  Check check{
      .claim = claim, .target = claim.rates, .achieved = std::vector<double>(claim.rates.size())};
  try {
    if (is_aloha(claim.scheme)) {
      run_aloha(network, experiment, execution, check);
    } else if (is_tdma(claim.scheme)) {
      run_tdma(network, experiment, execution, check);
    } else {
      run_coded(network, experiment, beyond, execution, check);
    }
  } catch (const WorkLimitError& limit) {
    enter({Verdict::undecided, limit.what()}, check);
  }
  if (check.trace) check.trace->names = network.topology().nodes().names;
  return check;
}

/// A run chooses its own duty factors, so those that a point states are held to the formula.
void check_duty_factors_of(const Network& network, const Point& point, Check& check) {
  if (check.verdict != Verdict::confirmed || point.duty_factors.empty() || check.tdma) return;
  const Inequalities rows = inequalities_of(check.claim.scheme, network, check.claim.rates);
  const double share = carried_rate(rows, point.duty_factors);
  if (share >= (1 - check.claim.tolerance) * (1 - 1e-6)) return;
  enter({Verdict::refuted,
         fmt::format("the rates were delivered, but the duty factors that the point states carry "
                     "only {:.4g}% of them; correct those, or remove them",
                     100 * share)},
        check);
}

}  // namespace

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

Check verify(const Network& network, const Claim& claim, const VerifyOptions& experiment,
             const Execution& execution) {
  return run(network, claim, experiment, BeyondNested::undecided, execution);
}

Scheme scheme_for_rates(const Network& network, std::span<const double> rates, double tolerance) {
  if (network.radios().lossy() || network.bidirectional() || !network.topology().is_line())
    return Scheme::nested;
  const auto points = solve(network, std::array{Scheme::nested, Scheme::outer}, rates);
  return excludes(points[0], 1 - tolerance) && !excludes(points[1], 1 - tolerance)
             ? Scheme::capacity
             : Scheme::nested;
}

std::vector<Check> verify(const Region& region, double tolerance, const VerifyOptions& experiment,
                          const Execution& execution) {
  std::vector<const Point*> points;
  std::vector<Check> checks;
  for (const Curve& curve : region.curves) {
    for (const Point& point : curve.points) {
      points.push_back(&point);
      checks.push_back({{curve.scheme, point.rates(), tolerance}});
    }
  }
  // Near an axis a point can take a hundred times as long, so neighbours are not run in a row:
  // a stride that is prime and above any count visits each once, and keeps progress even.
  constexpr std::int64_t stride = 15'485'863;
  parallel_for(std::ssize(checks), execution, [&](std::int64_t turn, const Execution& part) {
    const std::int64_t index = turn * stride % std::ssize(checks);
    Check& check = checks[index];
    check = run(region.network, check.claim, experiment, BeyondNested::refuted, part);
    check_duty_factors_of(region.network, *points[index], check);
  });
  return checks;
}

Verdict overall_verdict(const std::vector<Check>& checks) {
  const auto any = [&](Verdict verdict) {
    return std::ranges::find(checks, verdict, &Check::verdict) != checks.end();
  };
  if (any(Verdict::refuted)) return Verdict::refuted;
  return any(Verdict::confirmed) && !any(Verdict::undecided) ? Verdict::confirmed
                                                             : Verdict::undecided;
}

}  // namespace tandemcap
