#pragma once

#include <optional>
#include <span>

#include "tandemcap/plan/plan.hpp"

/// What the user's own sequences are good for.
namespace tandemcap {

struct Guarantee {
  /// The largest t such that they carry t * direction at every offset, in endless frames.
  double rate = 0;
  /// The link that has least to spare.
  Hop weakest;
  /// False if the offsets were too many to try, so that the rate rests on a proved bound.
  bool exact = true;
};

/// The steered code counts only where it can run. Throws InputError for a wrong number of
/// sequences, and WorkLimitError if the offsets are too many and the bounds promise nothing.
Guarantee guarantee_of(const Network& network, const Schedule& schedule,
                       std::span<const double> direction, Code code = Code::nested);

/// In a plan without headers: a node that is not known to tell its two senders apart at all
/// offsets.
std::optional<NodeIndex> confused_node(const Network& network, const Plan& plan);

}  // namespace tandemcap
