#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "simulation/measure/run.hpp"
#include "simulation/schemes/tdma/tdma_protocol.hpp"
#include "tandemcap/simulation/trace.hpp"

namespace tandemcap {

/// Follows the packets of a run to the next hops for which the schedule counts them.
class ScheduleWatch {
 public:
  /// The packets that one link had destroyed in slots that the schedule takes to be clear.
  struct Collisions {
    std::int64_t count = 0;
    /// When the first of them began.
    double first = 0;
  };

  /// The protocol must outlive it. `trace` is the window to record.
  ScheduleWatch(const TdmaProtocol& protocol, Offsets offsets, std::optional<Trace> trace);

  void see(const Airing& airing);

  [[nodiscard]] const std::map<Hop, Collisions>& collisions() const { return collisions_; }
  /// It marks the first packet that the failed link had destroyed.
  [[nodiscard]] std::optional<Trace> finish_trace(double run_end, std::optional<Hop> failed);

 private:
  const TdmaProtocol* protocol_;
  Offsets offsets_;
  std::optional<Trace> trace_;
  std::map<Hop, Collisions> collisions_;
};

}  // namespace tandemcap
