#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/random.hpp"
#include "tandemcap/plan/stream_plan.hpp"

namespace tandemcap {

/// A packet that has reached the last of its destinations with the right bytes. Times are in slots.
struct StreamDelivery {
  int source = 0;
  double offered = 0;
  double delay = 0;
};

enum class StreamOffers {
  /// At even gaps, and each source at a phase of its own.
  steady,
  /// At even gaps from one moment, as when devices are switched on together. Their packets meet.
  in_step,
  poisson
};

/// One run of the C nodes from their start, with clocks and phases of its own.
struct StreamTrial {
  /// The sources offer packets for so long, and then the network empties.
  double slots = 0;
  std::int64_t restarts = 0;
  StreamOffers offers = StreamOffers::steady;
  Random random{1};
};

struct StreamCounts {
  /// By source. A packet that found no room was offered too.
  std::vector<std::int64_t> offered;
  /// By node: the packets that it sent while the sources offered, and that it dropped.
  std::vector<std::int64_t> sent;
  std::vector<std::int64_t> dropped;
  /// By node: the most packets that began within one duty window, if the setting has one.
  std::vector<std::int64_t> busiest_window;
  /// What the destinations were handed, and how much of that was wrong, misdirected or repeated.
  std::int64_t checked = 0;
  std::int64_t errors = 0;
};

StreamCounts run_stream_trial(const StreamSetting& setting, const StreamPlan& plan,
                              const StreamTrial& trial,
                              const std::function<void(const StreamDelivery&)>& on_delivery);

}  // namespace tandemcap
