#pragma once

#include <optional>
#include <string_view>

// The cells of a table, as spreadsheets and data frames save or print one. Every view points into
// the text that it came from, so that a message can give its position.
namespace tandemcap::io {

inline constexpr std::size_t not_found = std::string_view::npos;

/// The bytes of the space, pasted ones included, that the text begins with; 0 if there is none.
std::size_t space_length(std::string_view text);
/// Without such spaces at either end.
std::string_view stripped(std::string_view text);

/// Removes the first line from the text and returns it. A line break in a quoted cell ends no line.
std::string_view take_line(std::string_view& text);

/// What parts the cells of a line: ';', '|', '\t', ',' or, for runs of spaces, ' '.
char separator_of(std::string_view line);

/// What only lays a table out: a rule such as "|---|---|", or Excel's hint "sep=;".
bool is_decoration(std::string_view line);

/// What stands where a value is lacking, such as "NA" or "#DIV/0!".
bool is_missing(std::string_view word);
/// Whether a cell holds anything but such a mark or a dash.
bool has_value(std::string_view cell);
/// Whether the text begins with a comment's "#", and not with a spreadsheet's error.
bool begins_comment(std::string_view text);

/// Hands out the cells of one line, stripped and without their quotes.
class CellReader {
 public:
  CellReader(std::string_view line, char separator);
  explicit CellReader(std::string_view line) : CellReader(line, separator_of(line)) {}

  std::optional<std::string_view> next();
  [[nodiscard]] std::optional<std::string_view> peek() const { return CellReader(*this).next(); }
  [[nodiscard]] char separator() const { return separator_; }

 private:
  /// Empty after the last cell.
  std::optional<std::string_view> rest_;
  char separator_;
};

}  // namespace tandemcap::io
