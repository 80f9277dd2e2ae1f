#include "io/read/text/table_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/read/text/cells.hpp"

namespace tandemcap::io {
namespace {

constexpr std::size_t most_table_columns = 1000;

/// NetworkX writes a node of a grid as (0, 1), with no quotes around it.
bool is_open_tuple(std::string_view cell) {
  constexpr std::size_t longest = 100;
  return cell.starts_with('(') && cell.size() < longest && cell.find(')') == not_found;
}

char separator_of_row(std::string_view row) {
  const std::size_t end = row.starts_with('(') ? row.find(')') : not_found;
  const bool parted = end != not_found && end + 1 < row.size() &&
                      std::string_view(" \t,;").find(row[end + 1]) != not_found;
  return parted ? row[end + 1] : separator_of(row);
}

}  // namespace

bool is_aside(std::string_view line) {
  const std::string_view core = stripped(line);
  return core.find_first_not_of(",;|\t \"") == not_found || core.starts_with("//") ||
         core.starts_with('%') || begins_comment(core) || core.starts_with("\"# ") ||
         is_decoration(core);
}

bool has_digit(std::string_view text) { return text.find_first_of("0123456789") != not_found; }

std::optional<std::string_view> take_row(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (!is_aside(line)) return line;
  }
  return std::nullopt;
}

HeaderLine::HeaderLine(std::string_view line) {
  CellReader cells(line.starts_with("# ") || line.starts_with("% ") ? line.substr(2) : line);
  separator = cells.separator();
  while (const std::optional<std::string_view> cell = cells.next()) {
    // Where spaces part the columns, a unit such as "(%)" belongs to the name before it.
    if (separator == ' ' && !names.empty() && cell->find_first_of("([%") == 0) {
      names.back() = {names.back().data(), cell->data() + cell->size()};
    } else {
      names.push_back(*cell);
    }
    if (names.size() > most_table_columns) {
      names.clear();
      return;
    }
  }
}

CellViews cells_of(std::string_view line, char separator, std::size_t most) {
  CellViews cells;
  cells.reserve(most);
  CellReader reader(line, separator);
  while (const std::optional<std::string_view> cell = reader.next()) {
    if (!cells.empty() && is_open_tuple(cells.back()) && !cell->empty()) {
      cells.back() = {cells.back().data(), cell->data() + cell->size()};
    } else if (cells.size() < most || !cell->empty()) {
      cells.push_back(*cell);
    }
    if (cells.size() == most + 2) break;
  }
  return cells;
}

std::string_view bare_row(std::string_view line) {
  std::size_t end = std::min(line.find(" # "), line.find("\t#"));
  if (stripped(line).ends_with('}')) end = std::min(end, line.find('{'));
  return line.substr(0, end);
}

TableShape usual_shape(std::string_view text) {
  constexpr int sample = 50;
  std::map<char, std::map<std::size_t, int>> counts;
  TableShape usual;
  for (int row = 0; row < sample; ++row) {
    const std::optional<std::string_view> line = take_row(text);
    if (!line) break;
    const char separator = separator_of_row(bare_row(*line));
    CellViews cells = cells_of(bare_row(*line), separator, most_table_columns);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    const int count = ++counts[separator][cells.size()];
    if (count >= counts[usual.separator][usual.columns]) usual = {separator, cells.size()};
  }
  return usual;
}

void drop_row_name(CellViews& cells, std::string_view line, TableShape shape, std::size_t rows) {
  if (cells.size() != shape.columns + 1) return;
  const bool numbered = cells[0].find_first_not_of("0123456789") == not_found;
  if (shape.separator == ' ' ? numbered
                             : line.starts_with('"') && cells[0] == std::to_string(rows + 1))
    cells.erase(cells.begin());
}

void pad_cells(const Document& document, std::string_view line, CellViews& cells,
               TableShape shape) {
  const bool spaced = shape.separator == ' ';
  if (cells.size() > shape.columns || (spaced && cells.size() < shape.columns)) {
    document.reject_in(
        line,
        fmt::format("this row has {} cells than the table's {} columns; {}",
                    cells.size() > shape.columns ? "more" : "fewer", shape.columns,
                    spaced ? "give each row the same, with commas between them"
                           : "write decimals with a point, and quote a cell that has a comma"));
  }
  cells.resize(shape.columns, line.substr(line.size()));
}

std::string name_in_cell(std::string_view cell) {
  std::string name;
  for (std::size_t i = 0; i < cell.size(); i += cell.substr(i, 2) == "\"\"" ? 2 : 1)
    name += cell[i];
  return name;
}

}  // namespace tandemcap::io
