#include "simulation/measure/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "tandemcap/network/routing.hpp"

namespace tandemcap {
namespace {

int runs_of(const Entrant& entrant, int usual) {
  return std::max(2, static_cast<int>(usual * entrant.runs_factor));
}

}  // namespace

double route_hops(const Network& network) {
  const Routing& routing = network.routing();
  const std::vector<double> sources = routing.loads(std::vector(network.source_count(), 1.0));
  double hops = 0;
  for (const Flow& flow : routing.flows())
    hops += sources[routing.index_of(flow)] * static_cast<double>(flow.next.size());
  return hops;
}

Bench::Bench(const Network& network, const CompareOptions& options, double rate)
    : network_(&network), options_(&options), rate_(rate), hops_(route_hops(network)) {}

std::vector<double> Bench::rates(double rate) const {
  std::vector<double> all(network_->source_count(), rate);
  return all;
}

double Bench::slots_for(const Entrant& entrant) const {
  constexpr double least_packets = 20;
  const double packets = static_cast<double>(options_->packets.value_or(0)) /
                         (usual_runs * std::max(1.0, entrant.runs_factor));
  return std::max(std::max(packets, least_packets) / rate_, entrant.least_slots);
}

bool Bench::affords(int runs, double slots) const {
  // The channel counts ticks in 64 bits, and a run goes on after its offers.
  constexpr double most_slots = 5e10;
  return slots <= most_slots &&
         runs * slots * rate_ * hops_ <= 1.01 * static_cast<double>(limits::compared_packet_hops);
}

Meter Bench::run(const Entrant& entrant, Purpose purpose, int runs, double slots) const {
  if (!affords(runs, slots)) {
    throw WorkLimitError(
        fmt::format("{} runs of {:.3g} slots would pass the limit on work", runs, slots));
  }
  Meter meter(*network_);
  const Random seeds(Random(options_->seed).at(static_cast<std::uint64_t>(purpose)));
  Workload workload{cadences_of(rates(rate_)), slots,
                    options_->arrivals == Arrivals::steady ? Spacing::steady : Spacing::poisson};
  for (std::uint64_t run = 0; std::cmp_less(run, runs) && !meter.jammed(); ++run) {
    poll_interrupt();
    workload.traffic = Random(seeds.at(2 * run));
    workload.random = Random(seeds.at(2 * run + 1));
    meter.add(entrant.run(workload), slots);
  }
  return meter;
}

// The phases of steady sources are fixed within a run, so it takes more runs to see enough of them.
Meter Bench::pilot(const Entrant& entrant) const {
  const int pieces = options_->arrivals == Arrivals::steady ? 2 : 1;
  return run(entrant, Purpose::pilot, runs_of(entrant, 4 * pieces),
             std::max(slots_for(entrant) / pieces, entrant.least_slots));
}

double Bench::pilot_delay(const Entrant& entrant) const {
  const Meter meter = pilot(entrant);
  return meter.jammed() ? std::numeric_limits<double>::infinity() : meter.mean_delay();
}

LoadPoint Bench::measure(const Entrant& entrant) const {
  int runs = runs_of(entrant, usual_runs);
  double slots = slots_for(entrant);
  for (int lengthened = 0;; ++lengthened) {
    const Meter meter = run(entrant, Purpose::measure, runs, slots);
    if (meter.jammed()) return refuse(LoadOutcome::overloaded, "its queues did not empty");
    runs = std::max(std::min(runs, 8), runs / 2);
    slots *= 4;
    if (meter.delays_grow() && lengthened < 2 && affords(runs, slots)) continue;
    LoadMeasures measures = meter.measures();
    measures.settled = !meter.delays_grow();
    return {.rate = rate_, .measures = measures, .tuning = entrant.tuning};
  }
}

// At the very edge of stability delay grows with the root of time, too slowly to show within a run,
// but fourfold over these lengths. Runs of one number meet the same phases, whatever their length.
bool Bench::endures(const Entrant& entrant) const {
  constexpr int runs = 8;
  constexpr double longest = 16;
  double slots = slots_for(entrant);
  while (!affords(runs, longest * slots)) slots /= 2;
  const Meter first = run(entrant, Purpose::endurance, runs, slots);
  if (first.jammed()) return false;
  // On a long route the hops dwarf the waits, so growth is also held against the time that passed.
  const double most = first.mean_delay() + std::min(first.mean_delay(), longest * slots / 200);
  return std::ranges::all_of(std::array{longest / 4, longest}, [&](double stretch) {
    const Meter meter = run(entrant, Purpose::endurance, runs, stretch * slots);
    return !meter.jammed() && meter.mean_delay() < most;
  });
}

std::optional<LoadPoint> Bench::refuse_past(const Point& boundary) const {
  // At its very limit a queue with any chance in it grows without end.
  const bool random = options_->arrivals == Arrivals::poisson;
  const double margin = random ? 1 - 1e-7 : 1 + 1e-7;
  if (rate_ > boundary.upper_bound * margin) {
    return refuse(LoadOutcome::beyond_limit,
                  fmt::format("{} {}, which is {:.6g}",
                              random ? "Poisson arrivals need a load below" : "the load is above",
                              boundary.certified() ? "its highest rate" : "its upper bound",
                              boundary.upper_bound));
  }
  if (!boundary.certified() && rate_ > boundary.rate * margin) {
    return refuse(
        LoadOutcome::undecided,
        fmt::format("the load lies between the best found, {:.6g}, and the upper bound, {:.6g}",
                    boundary.rate, boundary.upper_bound));
  }
  return std::nullopt;
}

LoadPoint Bench::refuse(LoadOutcome outcome, std::string reason) const {
  return {rate_, outcome, std::move(reason)};
}

}  // namespace tandemcap
