#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tandemcap/io/document.hpp"

// The rows of a table of links or of positions. Every view points into the document.
namespace tandemcap::io {

using CellViews = std::vector<std::string_view>;

/// How far the search for a header goes.
inline constexpr int most_title_lines = 1000;

/// A blank line, a comment or a rule.
bool is_aside(std::string_view line);
bool has_digit(std::string_view text);

/// The next line that is no aside, removed from the text with all before it.
std::optional<std::string_view> take_row(std::string_view& text);

/// The cells of a line that may be a header, even one that NumPy wrote as a comment.
struct HeaderLine {
  explicit HeaderLine(std::string_view line);

  char separator = ',';
  CellViews names;
};

/// At most `most` cells, but none is dropped that is not empty, unless two more are there already.
CellViews cells_of(std::string_view line, char separator, std::size_t most);

/// The separator and the number of cells that most of the first rows have.
struct TableShape {
  char separator = ' ';
  std::size_t columns = 0;
};

TableShape usual_shape(std::string_view text);
/// Without a comment at its end, or the attributes that NetworkX writes in braces.
std::string_view bare_row(std::string_view line);

/// Drops the row's name, which R and pandas put under no heading. `rows` were read before it.
void drop_row_name(CellViews& cells, std::string_view line, TableShape shape, std::size_t rows);
/// Throws InputError if the row has too many cells, or too few to tell which is which.
void pad_cells(const Document& document, std::string_view line, CellViews& cells, TableShape shape);

/// A cell as a name: two quotes in a row stand for one.
std::string name_in_cell(std::string_view cell);

}  // namespace tandemcap::io
