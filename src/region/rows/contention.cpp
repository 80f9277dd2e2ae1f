// What the rows say at given duty factors.

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "region/rows/row_index.hpp"
#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

/// For each zone, the nodes that have a term in it.
NodeSets senders_by_zone(const Inequalities& inequalities, const RowIndex& rows) {
  NodeSets zones_by_sender;
  std::vector<ZoneIndex> zones;
  for (NodeIndex node = 0; node < inequalities.nodes; ++node) {
    zones.clear();
    for (const Inequality& row : rows.of(node)) {
      for (const Term& term : inequalities.terms_of(row)) zones.push_back(term.zone);
    }
    zones_by_sender.add(zones);
  }
  return zones_by_sender.inverted(inequalities.zones.size());
}

}  // namespace

Contention::Contention(const Inequalities& inequalities, std::span<const double> duty_factors)
    : inequalities_(&inequalities), q_(inequalities.nodes) {
  const NodeSets& zones = inequalities.zones;
  for (ZoneIndex zone = 0; zone < zones.size() && zone_noise_.empty(); ++zone) {
    if (zones[zone].size() <= crowd) continue;
    node_noise_.resize(inequalities.nodes);
    zone_noise_.resize(zones.size());
    zones_of_node_ = zones.inverted(inequalities.nodes);
  }
  for (NodeIndex node = 0; node < inequalities.nodes; ++node)
    set_duty_factor(node, duty_factors[node]);
}

void Contention::set_duty_factor(NodeIndex node, double duty_factor) {
  const bool slotted = inequalities_->timing == Timing::slotted;
  q_[node] = slotted ? 1 - duty_factor : std::exp(-2 * duty_factor);
  if (zone_noise_.empty()) return;
  const Noise noise =
      q_[node] <= 0 ? Noise{0, 1} : Noise{slotted ? -std::log1p(-duty_factor) : 2 * duty_factor};
  for (const ZoneIndex zone : zones_of_node_[node]) {
    zone_noise_[zone].add(node_noise_[node], -1);
    zone_noise_[zone].add(noise, +1);
  }
  node_noise_[node] = noise;
}

double Contention::silence_of_crowd(NodeIndex sender, ZoneIndex zone) const {
  Noise others = zone_noise_[zone];
  others.add(node_noise_[sender], -1);
  return others.jammers > 0 ? 0 : std::exp(-std::max(0.0, static_cast<double>(others.sum)));
}

double Contention::airtime(const Inequality& row) const {
  const Term* terms = inequalities_->terms.data();
  if (row.either) {
    const auto chance = [&](int k) { return silence(row.node, terms[row.first_term + k].zone); };
    const double load = terms[row.first_term].load;
    return load > 0 ? load / (chance(0) + std::max(0.0, chance(1) - chance(2))) : 0;
  }
  double total = 0;
  for (int k = row.first_term; k < row.first_single(); k += 2)
    total += std::max(airtime(row.node, terms[k]), airtime(row.node, terms[k + 1]));
  for (int k = row.first_single(); k < row.end_term(); ++k) total += airtime(row.node, terms[k]);
  return total;
}

double carried_rate(const Inequalities& inequalities, std::span<const double> duty_factors) {
  if (std::ranges::any_of(duty_factors, [](double duty) { return std::isnan(duty); })) return 0;
  const Contention contention(inequalities, duty_factors);
  double rate = std::numeric_limits<double>::infinity();
  for (const Inequality& row : inequalities.rows) {
    const double airtime = contention.airtime(row);
    if (airtime > 0) rate = std::min(rate, duty_factors[row.node] / airtime);
  }
  return rate;
}

void lower_duty_factors(const Inequalities& inequalities, double rate,
                        std::span<double> duty_factors) {
  // A bottleneck node would creep down for ever by the solver's last digits, so smaller gains
  // than this are left alone. Slack nodes converge geometrically.
  constexpr double least_gain = 1e-9;
  const int nodes = inequalities.nodes;
  const int sweeps = std::max(200, 4'000'000 / nodes);

  const RowIndex rows(inequalities);
  const NodeSets zones_of = inequalities.zones.inverted(nodes);
  const NodeSets senders_in = senders_by_zone(inequalities, rows);
  Contention contention(inequalities, duty_factors);
  std::vector<char> stale(nodes, 1);
  // The senders of a crowd hear of changes once a sweep, or each would tell all the others.
  std::vector<int> told_in_sweep(inequalities.zones.size());
  std::vector<ZoneIndex> changed_crowds;
  const auto tell = [&](ZoneIndex zone) {
    for (const NodeIndex sender : senders_in[zone]) stale[sender] = 1;
  };
  bool changed = true;
  for (int sweep = 1; sweep <= sweeps && changed; ++sweep) {
    poll_interrupt();
    changed = false;
    for (int visit = 0; visit < nodes; ++visit) {
      const NodeIndex node = sweep % 2 == 1 ? visit : nodes - 1 - visit;
      if (stale[node] == 0) continue;
      const double need = rate * rows.dearest(node, contention).airtime;
      if (need < duty_factors[node] * (1 - least_gain)) {
        duty_factors[node] = need;
        contention.set_duty_factor(node, need);
        changed = true;
        for (const ZoneIndex zone : zones_of[node]) {
          if (senders_in[zone].size() <= Contention::crowd) {
            tell(zone);
          } else if (std::exchange(told_in_sweep[zone], sweep) != sweep) {
            changed_crowds.push_back(zone);
          }
        }
      }
      stale[node] = 0;
    }
    std::ranges::for_each(changed_crowds, tell);
    changed_crowds.clear();
  }
}

}  // namespace tandemcap
