#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "simulation/load/aloha_turns.hpp"
#include "simulation/load/bench.hpp"

namespace tandemcap {
namespace {

Entrant aloha_entrant(const Bench& bench, Scheme scheme, const AlohaRules& rules) {
  const auto protocol = std::make_shared<const AlohaProtocol>(
      bench.network(), scheme, bench.rates(bench.rate()), rules.duty_factors);
  const double most = std::ranges::max(rules.duty_factors);
  double least = most;
  for (const double duty : rules.duty_factors) least = duty > 0 ? std::min(least, duty) : least;
  const std::string low = fmt::format("{:.2g}", least);
  const std::string high = fmt::format("{:.2g}", most);
  return {{low == high ? "duty factor " + low : fmt::format("duty factors {} to {}", low, high),
           rules.duty_factors},
          [protocol, rules](const Workload& workload) {
            return run_aloha_turns(*protocol, rules, workload);
          }};
}

/// Duty factors made from those of saturation, which are the origin.
struct Boldness {
  /// Each step tries half as often again.
  int steps = 0;
  /// So many thirds of the way, on a log scale, to giving every sender the greatest.
  int levelling = 0;

  bool operator==(const Boldness&) const = default;
};

Entrant bold_entrant(const Bench& bench, const Point& boundary, Boldness boldness) {
  AlohaRules rules{timing_of(boundary.scheme), boundary.duty_factors};
  const double greatest = std::ranges::max(rules.duty_factors);
  const double gain = std::pow(1.5, boldness.steps);
  for (double& duty : rules.duty_factors) {
    if (duty == 0) continue;
    duty *= std::pow(greatest / duty, boldness.levelling / 3.0);
    // Scaling the odds keeps a chance below 1, at which two rivals would collide for ever.
    duty *= rules.timing == Timing::slotted ? gain / (1 + (gain - 1) * duty) : gain;
    duty = std::min(duty, bench.network().radios().max_duty);
  }
  // Saturated nodes spend this on a packet, and a network that is not jammed spends less.
  const double saturated =
      std::accumulate(boundary.duty_factors.begin(), boundary.duty_factors.end(), 0.0) /
      (boundary.rate * bench.network().source_count());
  rules.most_turns = 3 * saturated;
  return aloha_entrant(bench, boundary.scheme, rules);
}

/// Climbs in each of the two directions in turn, while a pilot's delay falls.
Boldness tune_boldness(const Bench& bench, const Point& boundary) {
  constexpr Boldness boldest{20, 3};
  Boldness best;
  Entrant entrant = bold_entrant(bench, boundary, best);
  double least = bench.pilot_delay(entrant);
  const auto climb = [&](int Boldness::*direction) {
    const Boldness start = best;
    for (Boldness next = best; ++(next.*direction) <= boldest.*direction; best = next) {
      Entrant trial = bold_entrant(bench, boundary, next);
      if (trial.tuning.duty_factors == entrant.tuning.duty_factors) break;
      const double delay = bench.pilot_delay(trial);
      if (delay >= 0.99 * least) break;
      least = delay;
      entrant = std::move(trial);
    }
    return best != start;
  };
  climb(&Boldness::steps);
  if (climb(&Boldness::levelling)) climb(&Boldness::steps);
  return best;
}

/// By node, the packets a slot that it would send if none were lost on the way.
std::vector<double> node_loads(const Bench& bench) {
  const Routing& routing = bench.network().routing();
  const std::vector<double> loads = routing.loads(bench.rates(bench.rate()));
  std::vector<double> by_node(bench.network().node_count());
  for (const Flow& flow : routing.flows()) by_node[flow.node] += loads[routing.index_of(flow)];
  return by_node;
}

Entrant blind_entrant(const Bench& bench, double duty) {
  AlohaRules rules{Timing::slotted, node_loads(bench), false, route_hops(bench.network())};
  for (double& load : rules.duty_factors) {
    if (load > 0) load = std::min(std::max(duty, 2 * load), bench.network().radios().max_duty);
  }
  Entrant entrant = aloha_entrant(bench, Scheme::slotted_aloha, rules);
  // What it loses depends on the phases of steady sources, so it needs many of them.
  if (bench.options().arrivals == Arrivals::steady) entrant.runs_factor = 8;
  return entrant;
}

}  // namespace

// Bold duty factors can tip a long run into a jam that no pilot met. Those of saturation cannot.
LoadPoint load_aloha(const Bench& bench, const Point& boundary) {
  for (Boldness boldness = tune_boldness(bench, boundary);;) {
    LoadPoint point = bench.measure(bold_entrant(bench, boundary, boldness));
    if ((point.measures && point.measures->settled) || boldness == Boldness{}) return point;
    boldness = {std::max(0, boldness.steps - 1), boldness.levelling / 2};
  }
}

// Steady sources that sent at once would collide for ever or never, so they wait at random.
LoadPoint load_blind_aloha(const Bench& bench) {
  std::vector<double> own(bench.network().node_count());
  for (const Source& source : bench.network().sources()) own[source.from] += bench.rate();
  if (std::ranges::max(own) > bench.network().radios().max_duty)
    return bench.refuse(LoadOutcome::beyond_limit,
                        "a node's own sources offer more than it may send");

  double duty = bench.options().arrivals == Arrivals::steady ? 0.25 : 1;
  double delivered = bench.pilot(blind_entrant(bench, duty)).delivered();
  // A longer wait must earn its delay, by more than the luck of a pilot.
  for (int halvings = 0; halvings < 3; ++halvings, duty /= 2) {
    const double then = bench.pilot(blind_entrant(bench, duty / 2)).delivered();
    if (then < delivered + 0.03) break;
    delivered = then;
  }
  LoadPoint point = bench.measure(blind_entrant(bench, duty));
  if (point.measures && !point.measures->settled)
    return bench.refuse(LoadOutcome::overloaded, "its queues kept growing");
  // Its queues stay short at any load if nearly all is lost on the way.
  if (point.measures && point.measures->delivered.value < 0.1) {
    point.outcome = LoadOutcome::overloaded;
    point.reason = "a source loses more than nine packets in ten";
  }
  return point;
}

}  // namespace tandemcap
