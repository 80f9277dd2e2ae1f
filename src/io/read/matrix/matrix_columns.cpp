#include "io/read/matrix/matrix_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/matrix/matrix_line.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

bool is_among(std::string_view cell, std::string_view words) {
  return std::ranges::count(split(words, '/'), lower_case(cell.substr(0, 20))) > 0;
}

}  // namespace

std::optional<std::string_view> cell_at(std::string_view line, std::int64_t place) {
  LineCells cells(line);
  for (std::int64_t i = 0; i < place; ++i) cells.next();
  return cells.next();
}

std::int64_t count_cells(std::string_view line) {
  std::int64_t count = 0;
  for (LineCells cells(line); cells.next();) ++count;
  return count;
}

bool names_slots(std::string_view cell) {
  return is_among(cell, "slot/slots/time/t/time slot/timeslot");
}

bool names_index(std::string_view cell) {
  return names_slots(cell) || is_among(cell, "node/nodes/id/index/name/row/no/nr/unnamed: 0");
}

bool names_summary(std::string_view cell) {
  return is_among(cell, "total/totals/sum/mean/average/weight/duty/duty factor/duty_factor");
}

Column::Column(Lines rows, std::int64_t place) {
  std::optional<double> before;
  for (const std::string_view row : rows) {
    const std::string_view cell = cell_at(row, place).value_or("");
    const std::optional<double> number = number_in(cell);
    const bool slot = holds_slots(cell);
    empty = empty && cell.empty();
    labels = labels && !cell.empty() && !number && !slot && !is_missing(cell) && !is_ellipsis(cell);
    counts = counts && number && (before ? *number == *before + 1 : *number == 0 || *number == 1);
    slots = slots && slot;
    before = number;
  }
}

void refuse_extra_columns(std::string_view header, Lines rows, int index) {
  // Words that begin at the margin are more likely a title.
  if (const LineShape shape(header); shape.spaced && !shape.indented) return;
  LineCells names(header);
  for (int place = 0; const std::optional<std::string_view> name = names.next(); ++place) {
    const bool summary = names_summary(*name);
    if (place < std::max(index, 1) || !(summary || names_index(*name))) continue;
    if (const Column column(rows, place); column.empty || !(summary || column.counts)) continue;
    throw PartError(*name,
                    fmt::format("the column {} holds no slots; remove it, or rename it if it does",
                                in_quotes(*name)));
  }
}

}  // namespace tandemcap::io
