#include "tandemcap/region/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "region/boundary/solved_schemes.hpp"
#include "region/boundary/standard_form.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap {
namespace {

Sweep sweep_values(std::span<const double> values, const std::function<Network(double)>& network_at,
                   const std::vector<Scheme>& schemes, const Execution& execution) {
  const std::int64_t count = std::ssize(values);
  Sweep sweep;
  for (const Scheme scheme : schemes)
    sweep.curves.push_back({scheme, std::vector<SweepPoint>(count)});
  parallel_for(count, execution, [&](std::int64_t turn, const Execution&) {
    // The two ends alternate, so that progress is even.
    const std::int64_t index = turn % 2 == 0 ? turn / 2 : count - 1 - turn / 2;
    Network network = network_at(values[index]);
    if (is_shuffled_line(network)) network = network.as_numbered_line();
    SolvedSchemes solved(network, std::vector<double>(network.source_count(), 1), Solver::automatic,
                         Bottlenecks::left_out);
    for (SweepCurve& curve : sweep.curves) {
      const Point point = solved.point(curve.scheme);
      curve.points[index] = {network.node_count(), point.rate, point.upper_bound, values[index]};
    }
  });
  return sweep;
}

}  // namespace

Network Variation::at(double value) const {
  if (const auto found = searched.find(value); found != searched.end()) return found->second;
  Radios radios = network.radios();
  if (parameter == Impairment::loss) radios.loss = {{value, value}};
  if (parameter == Impairment::max_duty) radios.max_duty = value;
  if (parameter == Impairment::interference) radios.interference = static_cast<int>(value);
  return network.with_radios(std::move(radios));
}

Network Sweep::network_at(const SweepPoint& point) const {
  if (over) return over->at(point.value);
  // An option may have left nodes out, so the size is the value.
  const auto size = static_cast<int>(point.value);
  const auto found = amended.find(size);
  return found != amended.end() ? found->second
                                : make_preset(family, size).with_radios(radios_at(size));
}

bool Sweep::certified() const {
  return std::ranges::all_of(curves, [&](const SweepCurve& curve) {
    return !lists(curve.scheme) || std::ranges::all_of(curve.points, &SweepPoint::certified);
  });
}

Radios Sweep::radios_at(int nodes) const {
  Radios shorter = radios;
  if (std::ssize(shorter.loss) >= nodes) shorter.loss.resize(nodes - 1);
  return shorter;
}

std::string Sweep::name() const {
  if (!over) return std::string(name_of(family));
  return over->network.name().empty() ? "network" : over->network.name();
}

bool Sweep::has_cycles() const {
  if (over) return over->network.topology().has_cycles();
  return (family == Family::ring || family == Family::clique) &&
         curves.front().points.back().nodes > 2;
}

void check_sweep_size(Family family, std::span<const int> sizes) {
  std::int64_t total = 0;
  for (const std::int64_t nodes : sizes) {
    // What a network costs: the routes of a ring and the links of a clique grow with the square.
    total += nodes + (family == Family::ring || family == Family::clique ? nodes * nodes / 50 : 0);
  }
  if (total > limits::sweep_nodes) {
    throw InputError(fmt::format(
        "--nodes {}..{} costs as much as {} nodes in all, and the limit is {}; choose a "
        "narrower range",
        sizes.front(), sizes.back(), total, limits::sweep_nodes));
  }
}

void check_sweep_size(const Network& network, std::int64_t values) {
  const std::int64_t total = values * network.node_count();
  if (total > limits::sweep_nodes) {
    throw InputError(
        fmt::format("{} values on {} nodes are {} in all, and the limit is {}; choose fewer values",
                    values, network.node_count(), total, limits::sweep_nodes));
  }
}

Sweep sweep_sizes(Family family, std::span<const int> sizes,
                  const std::function<Network(int)>& network_of, const std::vector<Scheme>& schemes,
                  const Execution& execution) {
  check_sweep_size(family, sizes);
  const std::vector<double> values(sizes.begin(), sizes.end());
  Sweep sweep = sweep_values(
      values, [&](double nodes) { return network_of(static_cast<int>(nodes)); }, schemes,
      execution);
  sweep.family = family;
  sweep.radios = network_of(sizes.back()).radios();
  return sweep;
}

Sweep sweep_lengths(Family family, LengthRange lengths, const std::vector<Scheme>& schemes,
                    const Execution& execution, const Radios& radios) {
  if (lengths.first < 2 || lengths.last < lengths.first || lengths.last > limits::nodes) {
    throw InputError(fmt::format("--nodes {}..{}: give a rising range within 2..{}", lengths.first,
                                 lengths.last, limits::nodes));
  }
  std::vector<int> sizes(lengths.last - lengths.first + 1);
  std::iota(sizes.begin(), sizes.end(), lengths.first);
  const Sweep longest{
      family, {}, {}, make_preset(family, lengths.last).with_radios(radios).radios()};
  return sweep_sizes(
      family, sizes,
      [&](int nodes) { return make_preset(family, nodes).with_radios(longest.radios_at(nodes)); },
      schemes, execution);
}

Sweep sweep_parameter(const Variation& over, std::span<const double> values,
                      const std::vector<Scheme>& schemes, const Execution& execution) {
  check_sweep_size(over.network, std::ssize(values));
  Sweep sweep = sweep_values(
      values, [&](double value) { return over.at(value); }, schemes, execution);
  sweep.over = over;
  return sweep;
}

}  // namespace tandemcap
