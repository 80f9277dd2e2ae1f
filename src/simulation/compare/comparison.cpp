#include "simulation/compare/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "simulation/measure/bench.hpp"

namespace tandemcap {
namespace {

void check_size(const Network& network, const CompareOptions& options) {
  if (network.node_count() > limits::compared_nodes) {
    throw InputError(fmt::format("compare takes up to {} nodes, not {}; use a smaller network",
                                 limits::compared_nodes, network.node_count()));
  }
  const double hops = route_hops(network);
  if (hops > limits::compared_hops) {
    throw InputError(
        fmt::format("compare takes routes of up to {} hops in all, not {}; use a smaller network",
                    limits::compared_hops, hops));
  }
  const auto most = static_cast<std::int64_t>(limits::compared_packet_hops / hops);
  if (options.packets &&
      (*options.packets < limits::least_compared_packets || *options.packets > most)) {
    throw InputError(fmt::format("--packets: on this network give {} to {}, not {}",
                                 limits::least_compared_packets, most, *options.packets));
  }
  if (std::ssize(options.rates) > limits::compared_loads) {
    throw InputError(fmt::format("--rates: give at most {} loads, not {}", limits::compared_loads,
                                 options.rates.size()));
  }
  for (const double rate : options.rates) {
    if (rate >= limits::least_compared_rate && rate <= 1) continue;
    throw InputError(fmt::format("--rates: a load is from {} to 1 packet per slot, not {}",
                                 limits::least_compared_rate, rate));
  }
}

std::int64_t usual_packets(const Network& network) {
  constexpr double packet_hops = 150'000;
  constexpr std::int64_t most = 32'000;
  return std::clamp(static_cast<std::int64_t>(packet_hops / route_hops(network)),
                    limits::least_compared_packets, most);
}

/// Rounded down to two digits.
double round_load(double rate) {
  const double scale = std::pow(10, 1 - std::floor(std::log10(rate)));
  return std::max(limits::least_compared_rate, std::floor(rate * scale * (1 + 1e-9)) / scale);
}

/// Nine tenths of each scheme's limit, with steps that lead up to each.
std::vector<double> usual_loads(std::vector<double> ends) {
  std::ranges::sort(ends);
  std::vector<double> loads;
  const auto add = [&](double rate) {
    if (loads.empty() || round_load(rate) > 1.08 * loads.back()) loads.push_back(round_load(rate));
  };
  for (const double part : {0.1, 0.3, 0.5, 0.7}) add(part * ends.front());
  for (const double end : ends) {
    const double from = loads.back();
    const double gap = 0.9 * end / from;
    const int steps = std::clamp(static_cast<int>(std::ceil(std::log(gap) / std::log(1.45))), 1, 4);
    for (int step = 1; step <= steps; ++step) add(from * std::pow(gap, 1.0 * step / steps));
  }
  return loads;
}

bool is_simulated_under(const Conditions& conditions, Scheme scheme) {
  return simulator_of(scheme).runs_under(conditions);
}

Scheme plain_form(Scheme scheme, const Network& network) {
  return simulator_of(scheme).plain_form(scheme, network);
}

bool same_points(const LoadCurve& first, const LoadCurve& second) {
  return std::ranges::equal(first.points, second.points,
                            [](const LoadPoint& a, const LoadPoint& b) {
                              if (!a.tuning || !b.tuning) return a.outcome == b.outcome;
                              return a.tuning->summary == b.tuning->summary &&
                                     a.tuning->duty_factors == b.tuning->duty_factors;
                            });
}

}  // namespace

Comparison compare(const Network& network, CompareOptions options, const Execution& execution) {
  check_size(network, options);
  if (options.schemes.empty()) {
    for (const auto& row : scheme_names(is_simulated)) {
      if (is_simulated_under(options.conditions, row.value)) options.schemes.push_back(row.value);
    }
  }
  for (const Scheme scheme : options.schemes) {
    if (!is_simulated(scheme))
      throw InputError(fmt::format(
          "--scheme: {} is a bound, and has no delay; use nested or capacity", name_of(scheme)));
    if (is_simulated_under(options.conditions, scheme)) continue;
    throw InputError(
        fmt::format("--scheme {}: --drift and --restarts are simulated only for stream, and "
                    "--burst for nested and "
                    "capacity too; leave out that scheme, or those options",
                    name_of(scheme)));
  }
  if (!options.packets) options.packets = usual_packets(network);

  struct Entry {
    Scheme scheme;
    Point boundary;
    std::vector<LoadPoint> points{};
  };
  std::vector<Entry> entries;
  std::vector<double> ends;
  const auto entry_of = [&](Scheme scheme) {
    return std::ranges::find(entries, plain_form(scheme, network), &Entry::scheme);
  };
  for (const Scheme scheme : options.schemes) {
    if (entry_of(scheme) != entries.end()) continue;
    const Scheme plain = plain_form(scheme, network);
    entries.push_back(
        {plain, solve(network, guide_of(plain), std::vector(network.source_count(), 1.0))});
    ends.push_back(entries.back().boundary.rate);
  }
  if (options.rates.empty()) options.rates = usual_loads(ends);

  const std::int64_t loads = std::ssize(options.rates);
  for (Entry& entry : entries) entry.points.resize(loads);
  parallel_for(std::ssize(entries) * loads, execution, [&](std::int64_t task, const Execution&) {
    Entry& entry = entries[task % entries.size()];
    const std::size_t load = task / entries.size();
    const Bench bench(network, options, options.rates[load]);
    try {
      entry.points[load] = simulator_of(entry.scheme).load(bench, entry.scheme, entry.boundary);
    } catch (const WorkLimitError& limit) {
      entry.points[load] = bench.refuse(LoadOutcome::too_large, limit.what());
    }
  });

  std::vector<LoadCurve> curves;
  for (const Scheme scheme : options.schemes) {
    const Entry& entry = *entry_of(scheme);
    curves.push_back({scheme, {}, entry.points});
    if (!has_rows(scheme)) continue;
    curves.back().limit = entry.boundary.rate;
    if (!entry.boundary.certified()) curves.back().limit_bound = entry.boundary.upper_bound;
  }
  for (LoadCurve& curve : curves) {
    const Scheme plain = simulator_of(curve.scheme).may_repeat(curve.scheme, network);
    const auto other = std::ranges::find(curves, plain, &LoadCurve::scheme);
    if (plain != curve.scheme && other != curves.end() && same_points(curve, *other))
      curve.same_as = plain;
  }
  return {network, std::move(options), std::move(curves)};
}

}  // namespace tandemcap
