#pragma once

#include <optional>
#include <span>
#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

/// A count of slots in one period, and offsets at which it occurs.
struct Witness {
  std::int64_t count = 0;
  /// One for each node of the `CountRange`.
  std::vector<std::int64_t> offsets;
  /// False if the count is only a proved bound, which these offsets need not reach.
  bool attained = true;
};

/// The extremes of a count over all relative offsets of a few nodes.
struct CountRange {
  std::vector<int> nodes;
  Witness least;
  Witness most;
  /// The distinct relative offsets, all of which the extremes cover. It stops at the largest
  /// value of its type.
  std::int64_t combinations = 0;

  [[nodiscard]] bool constant() const { return least.count == most.count; }
};

/// The slots in which `sender` sends while its neighbour `receiver` and the node beyond are silent.
/// The nodes are listed in that order; the last is left out at the end of the line.
CountRange clean_packets(const Schedule& schedule, int sender, int receiver);

/// What to do about a count that neither the sequences' structure nor a short search settles.
enum class Effort {
  exact,   ///< search, or throw WorkLimitError before starting if that would take too long
  bounds,  ///< give proved bounds
  either,  ///< as `exact`, but past the limit give bounds if each leaves something to count on
  least    ///< as `either`, but search only where the least count is open
};

/// For each of these nodes, the slots in which it sends and at least one of its neighbours hears no
/// other node within `reach` hops. The sender is listed first, and the rest along the line. Only
/// `least` is ever worth a long search.
std::vector<CountRange> clean_on_either_side(const Schedule& schedule, std::span<const int> senders,
                                             int reach, Effort effort = Effort::exact);

/// The work of bounding what one rival takes from a sender, which have so many bursts a period.
double steps_for_pair(std::int64_t sender_bursts, std::int64_t rival_bursts, std::int64_t period);

/// What a schedule does at every offset. The counts use nothing but the sequences' slots:
///
/// 1. A node whose slots are spread evenly over all that the others can tell apart only scales the
///    count, and is set aside. That settles every link of a construction by classes.
/// 2. Single bursts, on cycles that divide one another, have a closed form.
/// 3. Otherwise each rival is taken against the sender alone, which gives bounds.
/// 4. Where those are not attained, every offset is tried, as far as the `Effort` allows.
struct Census {
  /// In order of sender and receiver, which along a line is 1->2, 2->1, 2->3, ... The nodes of each
  /// are the sender, the receiver, and the others that must be silent.
  std::vector<CountRange> links;
  /// The first nodes, within 2 reach + 1 in a row, whose count of slots in which all of them send
  /// depends on their offsets, or with only bounds may. Off lines, the first link whose count may.
  std::optional<CountRange> violation;
  int reach = 1;

  /// Consecutively (2 reach + 1)-wise: every subset of so many nodes in a row is included.
  [[nodiscard]] bool shift_invariant() const { return !violation; }
  /// It must be one of `links`.
  [[nodiscard]] const CountRange& link(int sender, int receiver) const;
};

/// Throws WorkLimitError, before it starts, if the sequences are too long and irregular.
Census take_census(const Schedule& schedule, const Execution& execution = {});

/// The same where a sender destroys a reception `reach` hops away.
Census take_census(const Schedule& schedule, int reach, Effort effort,
                   const Execution& execution = {});

/// The same for any links, each given as the nodes of its `CountRange`, and in the same order.
Census take_census(const Schedule& schedule, std::span<const std::vector<int>> links, Effort effort,
                   const Execution& execution = {});

}  // namespace tandemcap
