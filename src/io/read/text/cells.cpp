#include "io/read/text/cells.hpp"

#include <algorithm>
#include <array>

#include "io/strings.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

constexpr std::size_t longest_mark = 12;

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/// Where the quote that the text begins with is closed. Two in a row stand for one.
std::size_t closing_quote(std::string_view text) {
  std::size_t end = text.find(text.front(), 1);
  while (end != not_found && end + 1 < text.size() && text[end + 1] == text.front())
    end = text.find(text.front(), end + 2);
  return end;
}

/// The first of these bytes outside a quoted cell, or the end of the text.
std::size_t find_unquoted(std::string_view text, char wanted) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == wanted) return i;
    const auto borders = [&](std::size_t at) {
      return at >= text.size() || std::string_view(",;| \t\n").find(text[at]) != not_found;
    };
    if (text[i] != '"' || (i > 0 && !borders(i - 1))) continue;
    const std::size_t end = closing_quote(text.substr(i));
    if (end != not_found && borders(i + end + 1)) i += end;
  }
  return text.size();
}

/// A cell in quotes, or with the mark by which a spreadsheet keeps leading zeros.
std::string_view unquoted(std::string_view cell) {
  if (cell.starts_with("=\"")) cell.remove_prefix(1);
  if ((cell.starts_with('"') || cell.starts_with('\'')) && closing_quote(cell) == cell.size() - 1)
    return stripped(cell.substr(1, cell.size() - 2));
  return cell.size() > 1 && cell.front() == '\'' && is_digit(cell[1]) ? cell.substr(1) : cell;
}

/// As in "1,0 0,0": a word that ends in decimals after a comma, and then another word.
bool has_decimal_comma_before_space(std::string_view line, std::size_t comma) {
  const std::size_t end = line.find_first_not_of("0123456789", comma + 1);
  if (comma == 0 || !is_digit(line[comma - 1]) || end == comma + 1 || end == not_found)
    return false;
  const std::string_view after = stripped(line.substr(end));
  return line[end] == ' ' && !after.empty() && is_digit(after.front());
}

}  // namespace

std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  const char byte = text.front();
  if (byte == ' ' || (byte >= '\t' && byte <= '\r')) return 1;
  if (static_cast<unsigned char>(byte) < 0x80) return 0;
  const Character character = first_character(text);
  return is_exotic_space(character.code.value_or(0)) ? character.bytes.size() : 0;
}

std::string_view stripped(std::string_view text) {
  while (const std::size_t length = space_length(text)) text.remove_prefix(length);
  constexpr std::size_t longest_space = 3;
  for (std::size_t length = 1; length <= std::min(longest_space, text.size()); ++length) {
    if (space_length(text.substr(text.size() - length)) != length) continue;
    text.remove_suffix(length);
    length = 0;
  }
  return text;
}

std::string_view take_line(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  if (!line.starts_with('#') && std::ranges::count(line, '"') % 2 == 1) {
    // A stray quote must not swallow the file.
    constexpr std::size_t longest_note = 1000;
    const std::string_view near = text.substr(0, line.size() + longest_note);
    if (const std::size_t end = find_unquoted(near, '\n'); end < near.size() || near == text)
      line = text.substr(0, end);
  }
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

char separator_of(std::string_view line) {
  line = stripped(line);
  const auto find = [&](char byte) {
    return line.find(byte) == not_found ? line.size() : find_unquoted(line, byte);
  };
  const std::size_t comma = find(',');
  // One at the end closes a row, as in MATLAB.
  if (find(';') + 1 < line.size()) return ';';
  if (find('|') < line.size()) return '|';
  if (const std::size_t tab = find('\t'); tab < line.size() && tab != comma + 1) return '\t';
  return comma == line.size() || has_decimal_comma_before_space(line, comma) ? ' ' : ',';
}

bool is_decoration(std::string_view line) {
  line = stripped(line);
  const auto has = [&](std::string_view part) { return line.find(part) != not_found; };
  return (line.starts_with("sep=") && line.size() <= 5) ||
         (line.find_first_not_of("-=_+:| \t") == not_found &&
          (has("--") || has("==") || has("__")));
}

bool is_missing(std::string_view word) {
  if (word.size() > longest_mark) return false;
  const std::size_t end = word.find_first_not_of("#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (word.starts_with('#') && end > 2 && end != not_found &&
      (word[end] == '!' || word[end] == '?'))
    return true;
  constexpr std::array<std::string_view, 8> words{"na",  "<na>", "n/a",  "#n/a",
                                                  "#nv", "nan",  "null", "none"};
  return std::ranges::count(words, lower_case(word)) > 0;
}

bool has_value(std::string_view cell) { return !cell.empty() && cell != "-" && !is_missing(cell); }

bool begins_comment(std::string_view text) {
  text = text.substr(0, longest_mark);
  return text.starts_with('#') && !is_missing(text.substr(0, text.find_first_of(",;\t \"")));
}

CellReader::CellReader(std::string_view line, char separator) : separator_(separator) {
  const std::string_view core = stripped(line);
  if (separator == '|' && core.size() > 1 && core.starts_with('|') && core.ends_with('|')) {
    line = core.substr(1, core.size() - 2);
  } else if (separator != ';' && core.ends_with(';')) {
    line = line.substr(0, line.rfind(';'));
  }
  rest_ = line;
}

std::optional<std::string_view> CellReader::next() {
  if (!rest_) return std::nullopt;
  std::string_view rest = *rest_;
  std::size_t end = 0;
  if (separator_ == ' ') {
    while (const std::size_t length = space_length(rest)) rest.remove_prefix(length);
    if (rest.empty()) return rest_ = std::nullopt;
    if (rest.starts_with('"') && closing_quote(rest) != not_found) end = closing_quote(rest);
    while (end < rest.size() && space_length(rest.substr(end)) == 0) ++end;
    rest_ = rest.substr(end);
  } else {
    end = find_unquoted(rest, separator_);
    rest_ = end < rest.size() ? std::optional(rest.substr(end + 1)) : std::nullopt;
  }
  return unquoted(stripped(rest.substr(0, end)));
}

}  // namespace tandemcap::io
