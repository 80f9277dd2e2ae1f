#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "simulation/measure/run.hpp"

namespace tandemcap {

/// What any scheme's run leaves for the meter.
struct RunLog {
  /// By source.
  std::vector<std::int64_t> offered{};
  std::vector<Delivered> deliveries{};
  /// By node, while the sources offered.
  std::vector<double> airtime{};
  /// Its queues overflowed, or would not empty.
  bool jammed = false;
};

/// `run_nodes`, with the log as its listener. Throws std::logic_error if the checker saw wrong
/// bytes, which no scheme here may deliver.
RunLog log_run(const Network& network, std::span<Node* const> nodes, const Workload& workload,
               RunSetup setup);

}  // namespace tandemcap
