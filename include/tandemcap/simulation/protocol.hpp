#pragma once

#include <array>
#include <cstdint>

#include "tandemcap/core/names.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {

/// How a node tells its neighbours where its frames begin.
enum class Preamble {
  one_frame,  ///< one frame whose packets carry their own position
  paper       ///< a frame of ones, then one frame for each position with a one there
};

inline constexpr std::array<Named<Preamble>, 2> preamble_names{
    {{Preamble::one_frame, "short"}, {Preamble::paper, "paper"}}};

/// The frames that a trial runs through. A frame is a period, except with loss.
struct Timetable {
  /// In period 0 the nodes only listen to one another's zero packets.
  static constexpr std::int64_t first_preamble = 1;
  /// A frame ends within a period of the receiver's own, whatever the offsets.
  static constexpr std::int64_t periods_per_hop = 2;
  /// Rates are counted over the last periods, when data reaches even the farthest destination.
  static constexpr std::int64_t measured = 3;
  /// What a source sends in a trial, where no frame can be lost and so all fare alike.
  static constexpr std::int64_t most_generations = 24;

  std::int64_t first_data = 0;
  std::int64_t periods = 0;

  /// Which period's worth of a source's data reaches a node this many hops away in that frame.
  /// Negative before the first has come.
  [[nodiscard]] std::int64_t generation(std::int64_t frame, int hops) const {
    return frame - first_data - periods_per_hop * (hops - 1);
  }
  /// Those that arrive there before the trial ends. The last frame completes the one before it.
  [[nodiscard]] std::int64_t generations_due(int hops) const {
    return generation(periods - 2, hops) + 1;
  }
};

Timetable make_timetable(const Network& network, const Plan& plan, Preamble preamble);

}  // namespace tandemcap
