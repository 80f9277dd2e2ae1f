#pragma once

#include <optional>
#include <vector>

#include "simulation/measure/load_point.hpp"
#include "simulation/schemes/simulator.hpp"
#include "tandemcap/core/execution.hpp"

/// Delay against load. Every scheme is offered the same traffic, is tuned for each load, and is
/// measured by one meter.
namespace tandemcap {

struct LoadCurve {
  Scheme scheme = Scheme::nested;
  /// The symmetric rate of its scheme, if it has one. ALOHA's is that of saturation, which it may
  /// pass.
  std::optional<double> limit{};
  /// One for each load.
  std::vector<LoadPoint> points{};
  /// Another curve that this one repeats, since here the two schemes come to the same.
  std::optional<Scheme> same_as{};
  /// The upper bound on the `limit`, if that is only the best found.
  std::optional<double> limit_bound{};
};

struct Comparison {
  Network network;
  /// With the defaults filled in.
  CompareOptions options;
  std::vector<LoadCurve> curves;
};

/// Throws InputError for a network, a rate or a count of packets past the limits, and for a scheme
/// that is not simulated under the conditions.
Comparison compare(const Network& network, CompareOptions options = {},
                   const Execution& execution = {});

}  // namespace tandemcap
