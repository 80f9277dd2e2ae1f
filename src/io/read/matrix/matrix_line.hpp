#pragma once

#include <optional>
#include <string_view>

#include "io/read/text/cells.hpp"

namespace tandemcap::io {

/// The cells of one line of a matrix. A label, as in "node 1: 1 0" or R's "[1,] 1 0", is a cell,
/// and so is a list at the end of the line.
class LineCells {
 public:
  explicit LineCells(std::string_view line);

  std::optional<std::string_view> next();
  [[nodiscard]] bool spaced() const { return cells_ && cells_->separator() == ' '; }

 private:
  std::optional<std::string_view> label_;
  std::optional<std::string_view> list_;
  std::optional<CellReader> cells_;
};

/// What the first cells of a line show. That is enough to tell a row from a header or a title.
struct LineShape {
  explicit LineShape(std::string_view line);

  std::string_view first;
  /// The last that is not empty.
  std::string_view last;
  /// Those that are not empty.
  int filled = 0;
  /// Numbers, slots, and what stands in the place of one.
  int values = 0;
  /// Whether the cells, but for a corner, are rising numbers.
  bool rising = true;
  /// Whether the cells, but for a corner, are all slots.
  bool slots = true;
  bool shortened = false;
  bool spaced = false;
  bool indented = false;

  [[nodiscard]] bool numbers_columns() const {
    return filled > 0 && rising && !slots && values > 1;
  }
};

/// One slot or several.
bool holds_slots(std::string_view cell);
/// Such as "3" or "2.5". A run of digits too long for a count is none.
std::optional<double> number_in(std::string_view cell);
bool begins_with_letter(std::string_view text);

}  // namespace tandemcap::io
