#pragma once

#include <vector>

#include "simulation/aloha/aloha_protocol.hpp"
#include "simulation/load/workload.hpp"

namespace tandemcap {

struct AlohaRules {
  Timing timing = Timing::slotted;
  /// How often a node sends while it has a packet. Without one it is silent.
  std::vector<double> duty_factors;
  /// Without it a node lets go of each packet as it sends it.
  bool feedback = true;
  /// A run that takes more transmissions than this for each packet that is offered has jammed.
  double most_turns = 0;
  /// The sources that hold each packet for a random number of slots, one on average, before they
  /// queue it.
  std::vector<int> holding_sources{};
};

/// Runs ALOHA's nodes and channel a transmission at a time, so that every delay is exact.
RunLog run_aloha_turns(const AlohaProtocol& protocol, const AlohaRules& rules,
                       const Workload& workload);

}  // namespace tandemcap
