#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/read/matrix/matrix_readers.hpp"

// What tells the columns of a table that hold slots from those that do not.
namespace tandemcap::io {

std::optional<std::string_view> cell_at(std::string_view line, std::int64_t place);
std::int64_t count_cells(std::string_view line);

/// Headings such as "time".
bool names_slots(std::string_view cell);
/// Those, and such as "node".
bool names_index(std::string_view cell);
/// Such as "total".
bool names_summary(std::string_view cell);

/// What the cells of a column have in common.
struct Column {
  Column(Lines rows, std::int64_t place);

  bool empty = true;
  bool labels = true;
  /// Up from 0 or from 1.
  bool counts = true;
  bool slots = true;
};

/// Refuses a column after the `index` that the header calls a sum or another index, since it could
/// hold only 0s and 1s.
void refuse_extra_columns(std::string_view header, Lines rows, int index);

}  // namespace tandemcap::io
