#pragma once

#include "io/network_draft.hpp"

namespace tandemcap::io {

/// Replaces the links by those between all nodes that are at most so far apart.
void link_within_range(NetworkDraft& draft, double range, Warnings& warnings);

}  // namespace tandemcap::io
