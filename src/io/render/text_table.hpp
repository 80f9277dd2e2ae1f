#pragma once

#include <string>
#include <vector>

#include "io/report/report.hpp"

namespace tandemcap::io {

/// The rows, with those that differ only in their first cell as one: "nodes 1 to 20".
std::vector<Cells> merged_rows(const Table& table);

/// The header and the merged rows, in aligned columns. Of more than `most` rows only the first and
/// the last are shown, with a count of those between.
std::string aligned_text(const Table& table, std::size_t most);

}  // namespace tandemcap::io
