#include <vector>

#include "io/read/matrix/list_tokens.hpp"
#include "io/read/matrix/matrix_line.hpp"

namespace tandemcap::io {
namespace {

using Kind = ListToken::Kind;

Layout::Nodes nodes_of(const MatrixInput& input) {
  return input.layout.nodes.value_or(Layout::Nodes::rows);
}

/// For values that come column by column.
Layout::Nodes turned(Layout::Nodes nodes) {
  return nodes == Layout::Nodes::rows ? Layout::Nodes::columns : Layout::Nodes::rows;
}

/// The 38 of R's "[38] 1 0 0", and the rest of the line.
struct VectorLine {
  double place = 0;
  std::string_view values;
};

std::optional<VectorLine> vector_line(std::string_view line) {
  line = stripped(line);
  const std::size_t end = line.starts_with('[') ? line.find("] ") : not_found;
  const std::optional<double> place =
      end == not_found ? std::nullopt : number_in(line.substr(1, end - 1));
  if (!place || line.substr(0, end).find(',') != not_found) return std::nullopt;
  return VectorLine{*place, line.substr(end + 1)};
}

/// Such as "[[2]]" or "$b", above an item of a list.
bool names_item(std::string_view line) { return line.starts_with("[[") || line.starts_with('$'); }

BitMatrix read_vectors(Lines lines, const MatrixInput& input) {
  BitMatrix matrix(nodes_of(input));
  std::string_view row;
  std::int64_t values = 0;
  for (const std::string_view line : lines) {
    const std::optional<VectorLine> part = vector_line(line);
    if (!part && names_item(line)) continue;
    if (!part) reject_slot(stripped(line));
    if (part->place == 1) {
      if (matrix.slots_in_row() > 0) matrix.end_row(row);
      row = line;
      values = 0;
    }
    if (part->place != static_cast<double>(values + 1)) reject_shortened(line);
    for (CellReader cells(part->values, ' '); const auto cell = cells.next(); ++values) {
      if (matrix.add(*cell) > 1) matrix.end_row(*cell);
    }
  }
  if (matrix.slots_in_row() > 0) matrix.end_row(row);
  return matrix;
}

/// The values of these tokens up to the next closing bracket, `height` to a column.
BitMatrix read_columns(ListTokens tokens, std::string_view height, std::string_view width,
                       const MatrixInput& input) {
  const auto size = [](std::string_view text) {
    const std::optional<double> count = number_in(text.substr(0, text.find('L')));
    if (!count || *count < 1) throw PartError(text, "this is no size of a matrix; save it as CSV");
    return *count;
  };
  const double rows = size(height);
  BitMatrix matrix(turned(nodes_of(input)));
  for (auto token = tokens.next(); token && token->kind != Kind::close; token = tokens.next()) {
    if (token->kind != Kind::value) continue;
    matrix.add(token->text);
    if (static_cast<double>(matrix.slots_in_row()) == rows) matrix.end_row(token->text);
  }
  if (matrix.slots_in_row() > 0 || static_cast<double>(matrix.rows()) != size(width))
    throw PartError(height, "the values do not fill a matrix of this size; copy the whole of it");
  return matrix;
}

/// structure(c(1, 1, 0, 1), dim = c(2L, 2L))
std::optional<BitMatrix> read_dput(Lines lines, const MatrixInput& input) {
  ListTokens tokens(lines);
  std::optional<ListToken> token = tokens.next();
  while (token && (token->kind == Kind::key || token->kind == Kind::line_end))
    token = tokens.next();
  if (!token || token->text != "structure(") return std::nullopt;
  if (token = tokens.next(); !token || token->text != "c(") return std::nullopt;
  const ListTokens values = tokens;
  while (token && token->text != "dim" && token->text != ".Dim") token = tokens.next();
  std::vector<std::string_view> sizes;
  for (; token && sizes.size() < 2; token = tokens.next()) {
    if (token->kind == Kind::value || token->kind == Kind::key) sizes.push_back(token->text);
  }
  if (sizes.size() != 2) return std::nullopt;
  return read_columns(values, sizes[0], sizes[1], input);
}

/// Octave's own text format has a matrix of reals row by row, and any other column by column.
std::optional<BitMatrix> read_octave(Lines lines, const MatrixInput& input) {
  const std::string_view text = input.document.text();
  const std::size_t type = text.find("\n# type: ");
  if (type == not_found || text.find("# name: ") > type) return std::nullopt;
  const std::string_view kind = text.substr(type + 1, text.find('\n', type + 1) - type - 1);
  const bool rows_alone =
      text.find("\n# rows: 1\n") != not_found && text.find("# ndims") == not_found;
  if (const std::size_t second = text.find("# name: ", type); second != not_found && !rows_alone) {
    throw PartError(text.substr(second), "this is a second variable; save the one matrix alone");
  }
  for (const std::string_view packing : {"sparse", "diagonal", "permutation"}) {
    if (kind.find(packing) != not_found)
      throw PartError(kind, "this matrix is packed; save full() of it");
  }
  if (text.find("\n# ndims: ") == not_found) return std::nullopt;
  CellReader sizes(lines.front(), ' ');
  const std::string_view height = sizes.next().value_or(lines.front());
  const std::string_view width = sizes.next().value_or(lines.front());
  if (sizes.next() || lines.size() < 2)
    throw PartError(lines.front(), "this is no size of a matrix; save it as CSV");
  return read_columns(ListTokens(lines.subspan(1)), height, width, input);
}

}  // namespace

std::optional<BitMatrix> read_dump(Lines lines, const MatrixInput& input) {
  const Lines first = lines.subspan(names_item(lines.front()) && lines.size() > 1 ? 1 : 0);
  if (const auto part = vector_line(first.front()); part && stripped(part->values).front() != '[')
    return read_vectors(lines, input);
  if (std::optional<BitMatrix> matrix = read_octave(lines, input)) return matrix;
  return read_dput(lines, input);
}

}  // namespace tandemcap::io
