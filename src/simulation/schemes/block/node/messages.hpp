#pragma once

#include "simulation/schemes/block/node/agreement.hpp"

namespace tandemcap {

/// Follows every source along its route, and fills in `parts` and `hops` as far as they concern
/// what is in each message, and where.
void lay_out_messages(Agreement& agreement);

}  // namespace tandemcap
