// The library's solvers on one thread.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "core/random.hpp"
#include "support/lines.hpp"
#include "support/reference.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/boundary.hpp"

namespace tandemcap {
namespace {

struct Ray {
  Network network;
  std::vector<double> direction;
};

Ray symmetric(const Network& network) {
  return {network, std::vector<double>(network.source_count(), 1)};
}

/// Weights that differ a little leave many places nearly tight, and the solver must tell which is.
Ray uneven_comb(int nodes) {
  Ray ray = symmetric(test::comb_network(nodes));
  Random random(1);
  for (double& weight : ray.direction) weight += 1e-5 * random.uniform();
  return ray;
}

Ray longest_reference_line() {
  const test::CapacityCase entry = std::ranges::max(
      test::capacity_cases(), {}, [](const auto& other) { return other.network.node_count(); });
  return {entry.network, entry.direction};
}

Ray real_two_way(int nodes) {
  const Radios radios{{{0.1, 0.2}}, limits::interference, 0.05};
  return symmetric(make_preset(Family::two_way, nodes).with_radios(radios));
}

void time_solve(benchmark::State& state, const std::function<Ray()>& make,
                const std::vector<Scheme>& schemes) {
  const Ray ray = make();
  while (state.KeepRunning()) {
    const std::vector<Point> points = solve(ray.network, schemes, ray.direction);
    if (!std::ranges::all_of(points, &Point::certified)) state.SkipWithError("not certified");
  }
}

void time_region(benchmark::State& state) {
  // Nodes 4 and 7 of ten each send one flow to the left end, and another to the right.
  const Network network(10, {{3, {0}}, {6, {0}}, {3, {9}}, {6, {9}}});
  RegionOptions options;
  options.schemes = {Scheme::capacity};
  options.axes = {{0, 1}, {2, 3}};
  while (state.KeepRunning()) {
    const Region region = trace_region(network, options, {.threads = 1});
    if (!region.certified()) state.SkipWithError("not certified");
  }
}

BENCHMARK(time_region)->Name("capacity/region")->Unit(benchmark::kMillisecond);

void add(const std::string& name, const std::function<Ray()>& make,
         const std::vector<Scheme>& schemes) {
  benchmark::RegisterBenchmark(name.c_str(), time_solve, make, schemes)
      ->Unit(benchmark::kMillisecond);
}

[[maybe_unused]] const bool registered = [] {
  add("capacity/reference", longest_reference_line, {Scheme::capacity});
  for (const int nodes : {1'000, 10'000, 100'000}) {
    add(fmt::format("capacity/comb/{}", nodes), [=] { return uneven_comb(nodes); },
        {Scheme::capacity});
  }
  for (const int nodes : {10'000, 100'000}) {
    add(
        fmt::format("radios/{}", nodes), [=] { return real_two_way(nodes); }, all_schemes());
  }
  const auto two_way = [] { return symmetric(make_preset(Family::two_way, 10'000)); };
  add("capacity/met/without", two_way, {Scheme::outer, Scheme::nested});
  add("capacity/met/with", two_way, {Scheme::outer, Scheme::nested, Scheme::capacity});
  return true;
}();

}  // namespace
}  // namespace tandemcap
