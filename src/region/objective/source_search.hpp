#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/network.hpp"
#include "tandemcap/region/scheme.hpp"

namespace tandemcap {

/// What the search for the largest weighted total starts from.
struct SumTask {
  Scheme scheme = Scheme::outer;
  std::span<const double> weights;
  /// The most that each source can send while the others are silent; 0 if it has no weight.
  std::span<const double> alone;
  /// No total is higher, so the search ends if it gets there.
  double bound = 0;
  /// Rates that are good for another scheme.
  std::span<const std::vector<double>> hints;
};

/// The best rates found within a fixed amount of work. The total has a local maximum for many a set
/// of silent sources, so this searches over those sets, and climbs within each.
std::vector<double> search_sources(const Network& network, const SumTask& task);

}  // namespace tandemcap
