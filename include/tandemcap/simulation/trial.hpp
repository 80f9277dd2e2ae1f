#pragma once

#include <optional>
#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/simulation/offsets.hpp"
#include "tandemcap/simulation/protocol.hpp"
#include "tandemcap/simulation/trace.hpp"

namespace tandemcap {

/// Why packets were lost. It explains errors that the checker found, and never decides a verdict.
struct Fault {
  enum class Kind {
    too_few_packets,  ///< the link's clean packets cannot hold its message
    misidentified,    ///< the receiver put packets of this link down to another sender, or to none
    wrong_bytes       ///< neither, but the link's receiver is a destination that got bad data
  };

  Kind kind = Kind::wrong_bytes;
  Link link;
  /// In one period and in the worst lane.
  std::int64_t clean = 0;
  std::int64_t needed = 0;
};

struct TrialResult {
  /// Source packets due at destinations, and those of them that were wrong or missing.
  std::int64_t packets_checked = 0;
  std::int64_t packet_errors = 0;
  /// For each source, right packets per slot in the steady state at its worst destination.
  std::vector<double> achieved;
  /// Present if there are errors.
  std::optional<Fault> fault;
  std::optional<Trace> trace;
};

/// One byte to flip on the air: a way to see that the checker notices.
struct Corruption {
  NodeIndex sender = 0;
  std::int64_t period = 0;
  std::int64_t packet = 0;
};

struct TrialOptions {
  /// With the offsets it fixes the payloads, so that those two replay a trial.
  std::uint64_t seed = 1;
  bool trace = false;
  std::optional<Corruption> corruption{};
};

/// Runs the coded protocol once, from silence to steady state, and checks every delivered byte.
/// There must be one offset a node, each within the first period.
TrialResult run_trial(const Protocol& protocol, const Offsets& offsets,
                      const TrialOptions& options = {}, const Execution& execution = {});

}  // namespace tandemcap
