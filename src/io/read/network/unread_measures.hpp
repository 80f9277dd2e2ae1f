#pragma once

#include "io/read/network/column_readings.hpp"
#include "io/read/network/link_losses.hpp"

// A link whose measure is not understood would pass for a perfect one, or take a loss that was not
// meant for it. Each of these throws InputError at the first such row that is `needed`.
namespace tandemcap::io {

/// For a row that has no loss, but a value in a column of that role.
void refuse_unread(Role role, const LinkList& list, const std::vector<bool>& needed,
                   const LinkLosses& losses);
/// For a row that has no loss, but a quality or an ETX on a scale of its own.
void refuse_unknown_scale(const NumberColumn& column, const LinkLosses& losses);
/// For a row that measures the way back, which has no row of its own.
void require_ways_back(const LinkList& list, const std::vector<bool>& needed);

}  // namespace tandemcap::io
