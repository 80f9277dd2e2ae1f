#include "simulation/schemes/aloha/aloha_load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "network/interference.hpp"
#include "simulation/schemes/aloha/aloha_node.hpp"

namespace tandemcap {
namespace {

RunLog run_aloha_nodes(const AlohaProtocol& protocol, const AlohaRules& rules,
                       const Workload& workload) {
  const Network& network = protocol.network();
  std::vector<AlohaNode> nodes;
  nodes.reserve(network.node_count());
  for (NodeIndex node = 0; node < network.node_count(); ++node)
    nodes.emplace_back(node, protocol, rules, workload.random_of(node));
  RunLog log =
      log_run(network, pointers_to(nodes), workload,
              {.engine = {.feedback = rules.feedback, .most_sends_per_offer = rules.most_turns}});
  log.jammed = log.jammed || std::ranges::any_of(nodes, &AlohaNode::overflowed);
  return log;
}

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
            return run_aloha_nodes(*protocol, rules, workload);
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

/// Below this, queues are stable at the duty factors of saturation even if no node is ever idle.
bool passes_saturation(const Bench& bench, const Point& boundary) {
  return bench.rate() > boundary.rate * (1 - 1e-7);
}

/// Climbs in each of the two directions in turn, while a pilot's delay falls.
Boldness tune_boldness(const Bench& bench, const Point& boundary) {
  constexpr Boldness boldest{20, 3};
  Boldness best;
  Entrant entrant = bold_entrant(bench, boundary, best);
  double least = bench.pilot_delay(entrant);
  // Past saturation the origin is overloaded, and its slope says little of where to go.
  if (passes_saturation(bench, boundary)) {
    for (const Boldness start : {Boldness{3, 0}, {6, 0}, {10, 0}, {0, 3}, {3, 3}, {6, 3}}) {
      Entrant trial = bold_entrant(bench, boundary, start);
      const double delay = bench.pilot_delay(trial);
      if (delay >= least) continue;
      least = delay;
      entrant = std::move(trial);
      best = start;
    }
  }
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

/// By node, what its own sources offer.
std::vector<double> own_loads(const Bench& bench) {
  std::vector<double> own(bench.network().node_count());
  for (const Source& source : bench.network().sources()) own[source.from] += bench.rate();
  return own;
}

/// `sends` has, by node, the packets a slot that it cannot avoid sending.
std::optional<LoadPoint> refuse_past_cap(const Bench& bench, const std::vector<double>& sends) {
  const double cap = bench.network().radios().max_duty;
  if (std::ranges::max(sends) <= cap * (1 + 1e-9)) return std::nullopt;
  return bench.refuse(LoadOutcome::beyond_limit,
                      cap < 1 ? "a node would have to send more than the cap allows"
                              : "a node would have to send more than one packet a slot");
}

/// Those whose packets can be hit by another source's.
std::vector<int> sources_with_rivals(const Network& network) {
  const Routing& routing = network.routing();
  std::vector<std::vector<int>> sent_by(network.node_count());
  for (int source = 0; source < network.source_count(); ++source) {
    for (const FlowIndex flow : routing.flows_of(source))
      sent_by[routing.flows()[flow].node].push_back(source);
  }
  ContenderFinder contenders(network);
  std::vector<int> found;
  for (int source = 0; source < network.source_count(); ++source) {
    const auto is_rival = [&](int other) { return other != source; };
    const auto meets_rival = [&](FlowIndex index) {
      const Flow& flow = routing.flows()[index];
      return std::ranges::any_of(contenders.of(flow.next), [&](NodeIndex node) {
        return node != flow.node && std::ranges::any_of(sent_by[node], is_rival);
      });
    };
    if (std::ranges::any_of(routing.flows_of(source), meets_rival)) found.push_back(source);
  }
  return found;
}

/// A node that relays nothing sends as soon as the cap allows.
Entrant blind_entrant(const Bench& bench, double relay_duty) {
  const Network& network = bench.network();
  const std::vector<double> loads = node_loads(bench);
  AlohaRules rules{Timing::slotted, std::vector<double>(loads.size()), false, route_hops(network)};
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    if (loads[node] == 0) continue;
    const bool relays = std::ranges::any_of(network.routing().flows_at(node), [](const Flow& flow) {
      return flow.previous.has_value();
    });
    rules.duty_factors[node] =
        std::min(relays ? std::max(relay_duty, 2 * loads[node]) : 1, network.radios().max_duty);
  }
  const bool steady = bench.options().arrivals == Arrivals::steady;
  // Steady rivals that sent at once would collide for ever or never. A duty factor of a half or
  // less makes them wait at random already.
  if (steady) rules.holding_sources = sources_with_rivals(network);
  std::erase_if(rules.holding_sources, [&](int source) {
    return rules.duty_factors[network.sources()[source].from] <= 0.5;
  });
  Entrant entrant = aloha_entrant(bench, Scheme::slotted_aloha, rules);
  if (!rules.holding_sources.empty()) entrant.tuning.summary += ", held at the source";
  // What it loses depends on the phases of steady sources, so it needs many of them.
  if (steady) entrant.runs_factor = 8;
  return entrant;
}

/// Relays send at once, unless waiting earns its delay by more than the luck of a pilot. It looks
/// past a halving that earns nothing, since many copies of a packet need a long wait to part.
Entrant tune_blind_relays(const Bench& bench) {
  constexpr double share_for_a_halving = 0.03;
  constexpr int most_halvings = 5;
  Entrant best = blind_entrant(bench, 1);
  std::vector<double> tried = best.tuning.duty_factors;
  double delivered = bench.pilot(best).delivered();
  double wanted = delivered;
  for (int halvings = 1; halvings <= most_halvings; ++halvings) {
    wanted += share_for_a_halving;
    if (wanted > 1) break;
    Entrant trial = blind_entrant(bench, std::ldexp(1.0, -halvings));
    if (trial.tuning.duty_factors == tried) continue;
    tried = trial.tuning.duty_factors;
    const Estimate share = bench.pilot(trial).measures().delivered;
    if (share.value < wanted || share.interval.low <= delivered) continue;
    best = std::move(trial);
    wanted = delivered = share.value;
  }
  return best;
}

// Idle nodes are silent, so ALOHA may carry more than when all are busy, and only runs can tell.
LoadPoint load_past_saturation(const Bench& bench, const Point& boundary) {
  std::vector<double> sends = node_loads(bench);
  // An XOR carries two packets at most.
  for (double& load : sends) load /= boundary.scheme == Scheme::nc_aloha ? 2 : 1;
  if (std::optional<LoadPoint> refusal = refuse_past_cap(bench, sends)) return std::move(*refusal);

  for (Boldness boldness = tune_boldness(bench, boundary);;) {
    Entrant entrant = bold_entrant(bench, boundary, boldness);
    entrant.tuning.summary += ", past saturation";
    if (bench.endures(entrant)) {
      LoadPoint point = bench.measure(entrant);
      if (point.measures && point.measures->settled) return point;
    }
    // More caution cures a rare jam, but not queues that grow from the start.
    const Meter pilot = bench.pilot(entrant);
    if (boldness == Boldness{} || pilot.jammed() || pilot.delays_grow())
      return bench.refuse(LoadOutcome::overloaded,
                          "its queues kept growing, at the best duty factors that were found");
    boldness = {boldness.steps * 2 / 3, boldness.levelling / 2};
  }
}

}  // namespace

// Bold duty factors can tip a long run into a jam that no pilot met. Those of saturation cannot.
LoadPoint load_aloha(const Bench& bench, const Point& boundary) {
  if (passes_saturation(bench, boundary)) return load_past_saturation(bench, boundary);
  for (Boldness boldness = tune_boldness(bench, boundary);;) {
    LoadPoint point = bench.measure(bold_entrant(bench, boundary, boldness));
    if ((point.measures && point.measures->settled) || boldness == Boldness{}) return point;
    boldness = {std::max(0, boldness.steps - 1), boldness.levelling / 2};
  }
}

LoadPoint load_blind_aloha(const Bench& bench) {
  if (std::optional<LoadPoint> refusal = refuse_past_cap(bench, own_loads(bench)))
    return std::move(*refusal);
  LoadPoint point = bench.measure(tune_blind_relays(bench));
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
