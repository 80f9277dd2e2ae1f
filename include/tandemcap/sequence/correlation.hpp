#pragma once

#include <optional>
#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

/// A count of slots in one period, and offsets at which it occurs.
struct Witness {
  std::int64_t count = 0;
  /// One for each node of the `CountRange`.
  std::vector<std::int64_t> offsets;
};

/// The extremes of a count over all relative offsets of two or three nodes.
struct CountRange {
  std::vector<int> nodes;
  Witness least;
  Witness most;
  /// The distinct relative offsets, all of which were counted.
  std::int64_t combinations = 0;

  [[nodiscard]] bool constant() const { return least.count == most.count; }
};

/// The slots in which `sender` sends while its neighbour `receiver` and the node beyond are silent.
/// The nodes are listed in that order; the last is left out at the end of the line.
CountRange clean_packets(const Schedule& schedule, int sender, int receiver);

/// What a schedule does at every offset.
struct Census {
  /// Both directions of every link, along the line: 1->2, 2->1, 2->3, ...
  std::vector<CountRange> links;
  /// The first nodes, within three in a row, whose count of slots in which all of them send depends
  /// on their offsets.
  std::optional<CountRange> violation;

  /// Consecutively 3-wise, the pairs {i, i + 2} included.
  [[nodiscard]] bool shift_invariant() const { return !violation; }
  [[nodiscard]] const CountRange& link(int sender, int receiver) const {
    return links[sender < receiver ? 2 * sender : 2 * receiver + 1];
  }
};

/// Throws WorkLimitError, before it starts, if the sequences are too long and irregular.
Census take_census(const Schedule& schedule, const Execution& execution = {});

}  // namespace tandemcap
