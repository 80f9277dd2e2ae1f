#include "io/read/matrix/matrix_line.hpp"

#include <algorithm>
#include <cctype>
#include <string>
#include <utility>

#include "io/numbers.hpp"
#include "io/read/matrix/matrix_readers.hpp"

namespace tandemcap::io {
namespace {

/// Such as "1O10": a sequence with a slip in it must not pass for a title.
bool is_nearly_packed(std::string_view cell) {
  const auto digits =
      std::ranges::count_if(cell, [](char byte) { return byte == '0' || byte == '1'; });
  const auto others = std::ssize(cell) - digits;
  return digits > 2 * others || (digits >= 2 * others && !begins_with_letter(cell));
}

}  // namespace

bool begins_with_letter(std::string_view text) {
  const auto byte = static_cast<unsigned char>(text.empty() ? ' ' : text.front());
  return byte >= 0x80 || std::isalpha(byte) != 0;
}

bool holds_slots(std::string_view cell) {
  if (bit_of(cell)) return true;
  if (cell.starts_with('[') && cell.ends_with(']')) {
    cell.remove_prefix(1);
    return !cell.ends_with(",]") && bit_of(cell.substr(0, cell.find_first_of(", ]"))).has_value();
  }
  return !cell.empty() && (cell.front() == '0' || cell.front() == '1') &&
         cell.find_first_not_of("01 ,;") == not_found;
}

std::optional<double> number_in(std::string_view cell) {
  constexpr std::size_t longest_number = 26;
  if (cell.empty() || cell.size() > longest_number ||
      cell.find_first_not_of("0123456789.,eE+-") != not_found)
    return std::nullopt;
  if (cell.size() == 1)
    return cell >= "0" && cell <= "9" ? std::optional<double>(cell.front() - '0') : std::nullopt;
  std::string digits(cell);
  std::ranges::replace(digits, ',', '.');
  try {
    return parse_real(digits, "");
  } catch (const InputError&) {
    return std::nullopt;
  }
}

LineCells::LineCells(std::string_view line) {
  const std::string_view core = stripped(line);
  constexpr std::size_t longest_label = 100;
  const std::size_t mark = core.substr(0, longest_label).find_first_of(":=[,;|\t\"");
  const char byte = mark == not_found ? ' ' : core[mark];
  if (byte == '[' && (core.find("[,") != not_found || core.find(",]") != not_found)) {
    cells_.emplace(core, ' ');
  } else if (byte == '[' && core.find(']') + 1 == core.size()) {
    if (mark > 0) label_ = stripped(core.substr(0, mark));
    list_ = core.substr(mark);
  } else if ((byte == ':' || byte == '=') && mark > 0 && mark + 1 < core.size() &&
             (core[mark + 1] == ' ' || holds_slots(core.substr(mark + 1)))) {
    label_ = core.substr(0, mark + 1);
    const std::string_view rest = stripped(core.substr(mark + 1));
    if (rest.starts_with('[')) {
      list_ = rest;
    } else {
      cells_.emplace(rest);
    }
  } else {
    cells_.emplace(line);
  }
}

std::optional<std::string_view> LineCells::next() {
  if (label_) return std::exchange(label_, std::nullopt);
  return cells_ ? cells_->next() : std::exchange(list_, std::nullopt);
}

LineShape::LineShape(std::string_view line) : indented(space_length(line) > 0) {
  constexpr int enough = 40;
  LineCells cells(line);
  spaced = cells.spaced();
  std::optional<double> before;
  for (int place = 0; filled < enough; ++place) {
    const std::optional<std::string_view> cell = cells.next();
    if (!cell) break;
    if (place == 0) first = *cell;
    if (cell->empty()) continue;
    last = *cell;
    ++filled;
    const bool slot = holds_slots(*cell);
    const bool dots = is_ellipsis(*cell) && !begins_with_letter(*cell);
    shortened = shortened || dots;
    const std::optional<double> number = rising || !slot ? number_in(*cell) : std::nullopt;
    const bool value = slot || number || is_missing(*cell) || dots || is_nearly_packed(*cell);
    values += value ? 1 : 0;
    if (filled == 1 && !value) continue;
    slots = slots && slot;
    rising = rising && number && (!before || *number > *before);
    before = number;
  }
}

bool looks_like_row(std::string_view line) {
  const LineShape shape(line);
  return shape.values > 0 && 2 * shape.values >= shape.filled;
}

}  // namespace tandemcap::io
