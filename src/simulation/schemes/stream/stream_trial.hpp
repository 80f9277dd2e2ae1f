#pragma once

#include <cstdint>
#include <vector>

#include "simulation/measure/run_log.hpp"
#include "tandemcap/plan/stream_plan.hpp"

// One run of the C nodes from their start, with clocks and phases of its own.
namespace tandemcap {

struct StreamCounts : RunCounts {
  /// By node: the packets that found its queue full.
  std::vector<std::int64_t> dropped{};
};

/// The sources offer the plan's rates, whatever cadences the workload has.
StreamCounts run_stream_trial(const StreamSetting& setting, const StreamPlan& plan,
                              Workload workload, const DeliveryListener& on_delivery);

RunLog log_stream_trial(const StreamSetting& setting, const StreamPlan& plan,
                        const Workload& workload);

}  // namespace tandemcap
