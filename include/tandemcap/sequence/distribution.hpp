#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tandemcap/sequence/correlation.hpp"

/// What sequences do when their offsets are independent and uniform, beside the worst and the best
/// cases of a `Census`.
namespace tandemcap {

struct CountShare {
  std::int64_t count = 0;
  double share = 0;
};

/// The clean packets of one link in a period, over the offsets of the nodes that matter to it.
struct CountDistribution {
  /// Exact, even beside a sample.
  double mean = 0;
  /// By rising count, for those that occur.
  std::vector<CountShare> shares;
  /// Present if the shares are those of so many random offsets, and not of all.
  std::optional<std::int64_t> samples{};
};

/// One for each link of the census. Its bounds are replaced by the true extremes where the
/// distribution is exact, and marked as attained where a sample meets them.
std::vector<CountDistribution> link_distributions(const Schedule& schedule, Census& census,
                                                  std::uint64_t seed,
                                                  const Execution& execution = {});

/// Whether the link has a clean packet in every period, at all offsets. Empty if that is neither
/// proved nor refuted.
std::optional<bool> sure_of_packet(const CountRange& link);

/// For each two sequences, the most slots of a period in which both send, over all shifts; for a
/// sequence and itself, over all shifts but none. Empty if there are too many, or too irregular.
std::vector<std::vector<std::int64_t>> cross_correlations(const Schedule& schedule);

}  // namespace tandemcap
