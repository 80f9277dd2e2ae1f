#pragma once

#include "region/objective/linear_bound.hpp"
#include "region/objective/source_rows.hpp"

namespace tandemcap {

/// Cuts on the members' rates that hold whatever the duty factors.
///
/// A row's whole load is at most its node's duty factor. In slotted time more holds. Take that
/// node, and links of other senders that it disturbs, of which each two have one that disturbs the
/// other. That the node sends, and that each of those links gets a packet through, are events of
/// which no two share a slot. So their loads add up to at most 1. These cuts are exact on the flat
/// faces of a region, where tangents in the log rates would need very small cells.
LinearCuts conflict_cuts(const SourceRows& rows);

}  // namespace tandemcap
