#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "simulation/measure/meter.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {

/// A scheme as it is set up for one load.
struct Entrant {
  Tuning tuning;
  std::function<RunLog(const Workload&)> run;
  /// A run must last so long, to hold several of its frames.
  double least_slots = 0;
  /// Above 1 for more and shorter runs, and below it for fewer.
  double runs_factor = 1;
};

/// Offers one load to whatever is set on it. All entrants meet the same offers in the same runs.
class Bench {
 public:
  static constexpr int usual_runs = 32;

  /// The network and the options must outlive it, and `options.packets` must be set.
  Bench(const Network& network, const CompareOptions& options, double rate);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const CompareOptions& options() const { return *options_; }
  [[nodiscard]] double rate() const { return rate_; }
  /// One for each source.
  [[nodiscard]] std::vector<double> rates(double rate) const;

  /// A few runs to tune by. Their seeds are not those of `measure`, so luck in them is not
  /// reported.
  [[nodiscard]] Meter pilot(const Entrant& entrant) const;
  /// The slowest source's mean delay in a pilot; infinite if that jams.
  [[nodiscard]] double pilot_delay(const Entrant& entrant) const;
  /// While delays still grow it runs again, four times as long, twice at most. Throws
  /// WorkLimitError if one run would be too long.
  [[nodiscard]] LoadPoint measure(const Entrant& entrant) const;
  /// For a load that no formula vouches for: whether delays stay level as runs get longer.
  [[nodiscard]] bool endures(const Entrant& entrant) const;
  [[nodiscard]] LoadPoint refuse(LoadOutcome outcome, std::string reason) const;
  /// For a scheme that cannot pass its symmetric point: the refusal of a load that does, or may.
  [[nodiscard]] std::optional<LoadPoint> refuse_past(const Point& boundary) const;

 private:
  enum class Purpose : std::uint8_t { pilot, measure, endurance };

  [[nodiscard]] double slots_for(const Entrant& entrant) const;
  [[nodiscard]] bool affords(int runs, double slots) const;
  [[nodiscard]] Meter run(const Entrant& entrant, Purpose purpose, int runs, double slots) const;

  const Network* network_;
  const CompareOptions* options_;
  double rate_;
  double hops_;
};

/// Those of all routes together, counting every next hop.
double route_hops(const Network& network);

}  // namespace tandemcap
