#include <fmt/core.h>

#include "io/json_field.hpp"
#include "io/json_parser.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::io {
namespace {

using Bits = std::vector<std::uint8_t>;

/// What is wrong in a row, and at which byte of it.
struct RowFault {
  std::size_t offset = 0;
  std::string text;
};

/// Commas, semicolons and tabs part the cells of a spreadsheet, so two in a row leave a slot out.
std::optional<RowFault> read_row(std::string_view row, std::int64_t longest, Bits& bits) {
  int partings = 0;
  int tabs = 0;
  for (std::size_t i = 0; i < row.size() && row[i] != '#' && !row.substr(i).starts_with("//");) {
    const Character character = first_character(row.substr(i));
    const char32_t code = character.code.value_or(0);
    if (code == '0' || code == '1') {
      if (partings > (bits.empty() ? 0 : 1) || (tabs > 1 && partings == 0 && !bits.empty()))
        return RowFault{i, "the cell before this is empty; write 0 for a silent slot"};
      if (std::ssize(bits) == longest)
        return RowFault{
            i,
            fmt::format("the period passes the limit of {} slots; use shorter sequences", longest)};
      bits.push_back(code == '1' ? 1 : 0);
      partings = tabs = 0;
    } else if (code == '\t') {
      ++tabs;
    } else if (code == ',' || code == ';') {
      ++partings;
    } else if (std::string_view(" \"'[]").find(row[i]) == std::string_view::npos &&
               !is_exotic_space(code)) {
      return RowFault{
          i, fmt::format(
                 "{} is not 0 or 1; {}", in_quotes(character.bytes),
                 row[i] == '.'
                     ? "write the slots as whole numbers"
                     : "give one line of 0s and 1s for each node, and put # before a heading")};
    }
    i += character.bytes.size();
  }
  return std::nullopt;
}

/// Returns what is wrong with the row as a whole, if it cannot be added.
std::optional<std::string> add_row(Bits bits, Schedule& schedule) {
  if (schedule.sequences.empty()) schedule.period = std::ssize(bits);
  if (std::ssize(bits) != schedule.period) {
    return fmt::format(
        "this sequence has {}, but the first has {}; write each over one common period, with its "
        "leading zeros",
        counted(std::ssize(bits), "slot"), schedule.period);
  }
  const int nodes = schedule.node_count() + 1;
  if (nodes > limits::nodes || schedule.period > longest_period(nodes)) {
    return fmt::format("the limits are {} sequences and {} slots in all; use fewer or shorter ones",
                       limits::nodes, limits::schedule_slots);
  }
  schedule.sequences.emplace_back(std::move(bits));
  return std::nullopt;
}

Schedule read_lines(const Document& document) {
  const std::string_view text = document.text();
  Schedule schedule;
  for (std::size_t start = 0; start < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    // Excel's hint of the separator.
    if (start > 0 || !line.starts_with("sep=")) {
      Bits bits;
      if (const auto fault = read_row(line, limits::period, bits))
        document.reject_at(start + fault->offset, fault->text);
      if (!bits.empty()) {
        if (const auto fault = add_row(std::move(bits), schedule))
          document.reject_at(start, *fault);
      }
    }
    start += line.size() + 1;
  }
  return schedule;
}

Schedule read_json(const Document& document) {
  const nlohmann::json json = parse_json(document);
  const Field root(json, document.origin());
  if (file_kind(root) != "sequences" && !root.find("sequences")) {
    root.reject(
        "this JSON holds no sequences; give a line of 0s and 1s for each node, or a result of "
        "sequences");
  }
  const Field list = root.at("sequences");
  Schedule schedule;
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Field row = list.item(i, "sequence");
    Bits bits;
    if (const auto fault = read_row(row.text(), limits::period, bits)) row.reject(fault->text);
    if (bits.empty()) row.reject("it is empty; write its 0s and 1s");
    if (const auto fault = add_row(std::move(bits), schedule)) row.reject(*fault);
  }
  return schedule;
}

}  // namespace

Schedule read_sequences(const Document& document) {
  const std::string_view text = trimmed(document.text());
  Schedule schedule =
      text.starts_with('{') || text.ends_with("\n}") ? read_json(document) : read_lines(document);
  if (schedule.node_count() < 2) {
    document.reject(
        fmt::format("it has {}; give a line of 0s and 1s for each of at least two nodes",
                    counted(schedule.node_count(), "sequence")));
  }
  return schedule;
}

}  // namespace tandemcap::io
