#pragma once

#include "simulation/schemes/block/node/agreement.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap {

/// What shift invariance would have settled: whether receivers always know their senders.
struct Doubt {
  std::string reason;
  /// Each is worth a trial, since a mistake about a spare packet does no harm.
  std::vector<Offsets> suspects{};
};

/// For a plan without headers. Empty if no receiver can mistake its senders at any offsets.
std::optional<Doubt> doubt_identification(const Agreement& agreement, const CodedRun& run);

}  // namespace tandemcap
