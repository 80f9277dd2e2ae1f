#include <fmt/format.h>

#include <algorithm>

#include "io/read/cells.hpp"
#include "io/read/link_table.hpp"
#include "io/read/network_formats.hpp"
#include "io/read/node_names.hpp"
#include "io/read/positions.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::io {
namespace {

struct PositionColumns {
  TableShape shape;
  /// What each column holds, if it is a coordinate.
  std::vector<std::optional<Coordinate>> coordinates{};
  std::optional<std::size_t> name{};
  /// Empty without a header.
  CellViews headings{};

  [[nodiscard]] bool has(Coordinate coordinate) const {
    return std::ranges::count(coordinates, coordinate) > 0;
  }
  [[nodiscard]] bool is_planar() const { return has(Coordinate::x) && has(Coordinate::y); }
};

std::optional<double> coordinate_in(std::string_view cell) {
  constexpr std::string_view minus_sign = "\u2212";
  std::string digits(cell);
  if (digits.starts_with(minus_sign)) digits.replace(0, minus_sign.size(), "-");
  if (std::ranges::count(digits, ',') == 1) std::ranges::replace(digits, ',', '.');
  return find_real(digits);
}

/// The column that is called a name, or else one with no heading, as pandas writes its index.
std::optional<std::size_t> name_column(const CellViews& headings) {
  for (const std::string_view wanted : {"node", "id", "name", "mote", "label", "sensor", "device",
                                        "station", "address", "mac", "uid"}) {
    for (std::size_t column = 0; column < headings.size(); ++column) {
      const std::vector<std::string> words = words_of(headings[column]);
      if (words.size() <= 2 && std::ranges::count(words, wanted) > 0 && words.back() != "type")
        return column;
    }
  }
  return coordinate_of(headings.front()) ? std::nullopt : std::optional<std::size_t>(0);
}

std::optional<PositionColumns> take_position_header(const Document& document,
                                                    std::string_view& text) {
  std::string_view rest = text;
  for (int count = 0; count < most_title_lines && !rest.empty(); ++count) {
    const std::string_view line = take_line(rest);
    const HeaderLine header(line);
    PositionColumns columns{.shape = {header.separator, header.names.size()},
                            .headings = header.names};
    for (const std::string_view name : header.names)
      columns.coordinates.push_back(coordinate_of(name));
    if (!columns.is_planar() &&
        !(columns.has(Coordinate::latitude) && columns.has(Coordinate::longitude)))
      continue;
    // An edge list may link nodes x and y, and a title may speak of them.
    std::string_view below = rest;
    const CellViews row =
        cells_of(take_row(below).value_or(""), header.separator, header.names.size());
    const auto numbers = std::ranges::count_if(
        row, [](std::string_view cell) { return coordinate_in(cell).has_value(); });
    const bool plain = header.separator != ' ' && header.names.size() > 2;
    if ((!plain && numbers < 2) || (!row.empty() && row.size() < header.names.size())) continue;
    for (std::size_t column = 0; column < header.names.size(); ++column) {
      const std::optional<Coordinate> coordinate = columns.coordinates[column];
      if (coordinate && std::ranges::count(columns.coordinates, coordinate) > 1) {
        document.reject_in(
            header.names[column],
            fmt::format("the column {} and another give the same coordinate; keep one",
                        in_quotes(header.names[column])));
      }
    }
    columns.name = name_column(header.names);
    text = rest;
    return columns;
  }
  return std::nullopt;
}

/// x y, name x y, or name x y z. Numbers are names only if they count the rows.
PositionColumns bare_position_columns(const Document& document, std::string_view text) {
  PositionColumns columns{usual_shape(text)};
  const std::size_t count = columns.shape.columns;
  bool worded = false;
  bool counting = true;
  std::optional<std::int64_t> previous;
  while (const std::optional<std::string_view> line = take_row(text)) {
    const CellViews cells = cells_of(bare_row(*line), columns.shape.separator, count);
    if (cells.size() != count || count == 0) continue;
    const std::optional<std::int64_t> number = spelled_number(cells[0]);
    worded = worded || !coordinate_in(cells[0]);
    counting = counting && number && (previous ? *number == *previous + 1 : *number <= 1);
    previous = number;
  }
  if (count < 2 || count > 4 || (count == 3 && !worded && !counting) || (count == 2 && worded)) {
    document.reject(
        "--range needs positions, and no line says which columns they are in; begin with a header "
        "such as name,x,y or x,y,z");
  }
  columns.coordinates = {Coordinate::x, Coordinate::y};
  if (count == 4) columns.coordinates.emplace_back(Coordinate::z);
  if (count > 2) {
    columns.coordinates.insert(columns.coordinates.begin(), std::nullopt);
    columns.name = 0;
  }
  return columns;
}

Site site_in(const Document& document, const PositionColumns& columns, const CellViews& cells) {
  Site site;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const std::optional<Coordinate> coordinate = columns.coordinates[column];
    if (!coordinate || (columns.is_planar() && *coordinate > Coordinate::z)) continue;
    site[*coordinate] = coordinate_in(cells[column]);
    if (site[*coordinate]) continue;
    document.reject_in(cells[column], fmt::format("{} is no coordinate; give a number such as 12.5",
                                                  in_quotes(cells[column])));
  }
  if (!site.is_planar() && !site.is_on_earth()) {
    document.reject_in(cells.front(),
                       "this is no place on Earth; give the latitude from -90 to 90 "
                       "and the longitude from -180 to 180, in degrees");
  }
  return site;
}

/// A note, a row of units under the header, or a total at the end.
bool places_no_node(const CellViews& cells, bool first, std::string_view below) {
  if (std::ranges::none_of(cells,
                           [](std::string_view cell) { return coordinate_in(cell).has_value(); }))
    return first || std::ranges::count(cells, "") + 1 >= std::ssize(cells);
  const std::string label = lower_case(cells.front());
  return (label == "total" || label == "sum" || label == "mean" || label == "average") &&
         !take_row(below);
}

void report_positions(const Document& document, const PositionColumns& columns, int nodes,
                      Warnings& warnings) {
  std::vector<std::string> ignored;
  for (std::size_t column = 0; column < columns.headings.size(); ++column) {
    if (!columns.coordinates[column] && column != columns.name && !columns.headings[column].empty())
      ignored.emplace_back(columns.headings[column]);
  }
  warnings.note(fmt::format(
      "{}: read as the positions of {}: {}{}{}{}{}", document.origin(), counted(nodes, "node"),
      columns.name ? "name, " : "",
      columns.is_planar() ? "x, y" : "latitude and longitude (so that distances are in metres)",
      columns.has(Coordinate::z) ? ", z" : "",
      ignored.empty() ? "" : "; ignored: ", some_names(ignored)));
}

}  // namespace

std::optional<NetworkDraft> read_position_table(const Document& document,
                                                const LinkOptions& options, Warnings& warnings) {
  std::string_view text = document.text();
  if (std::string_view copy = text; take_link_header(document, copy)) return std::nullopt;
  std::optional<PositionColumns> columns = take_position_header(document, text);
  if (!columns && !options.range) return std::nullopt;
  if (!columns) columns = bare_position_columns(document, text);
  if (!options.range) {
    document.reject(fmt::format(
        "it is a table of positions, and has no links; add --range D to link the nodes that are at "
        "most D{} apart",
        columns->is_planar() ? "" : " metres"));
  }

  NodeTable names;
  std::vector<Site> sites;
  while (const std::optional<std::string_view> line = take_row(text)) {
    CellViews cells = cells_of(bare_row(*line), columns->shape.separator, columns->shape.columns);
    if (cells == columns->headings) continue;
    if (places_no_node(cells, sites.empty(), text)) {
      warnings.add(fmt::format("{}: {} places no node, and is ignored", document.origin(),
                               in_quotes(*line)));
      continue;
    }
    if (!columns->headings.empty()) drop_row_name(cells, *line, columns->shape, sites.size());
    pad_cells(document, *line, cells, columns->shape);
    sites.push_back(site_in(document, *columns, cells));
    try {
      const std::string name =
          columns->name ? name_in_cell(cells[*columns->name]) : std::to_string(sites.size());
      const std::optional<std::int64_t> number =
          name.find('.') == not_found ? std::nullopt : spelled_number(name);
      names.declare(number ? std::to_string(*number) : name);
    } catch (const InputError& error) {
      document.reject_in(*line, error.what());
    }
  }
  if (sites.size() < 2) document.reject("it has fewer than two positions; add a row for each node");
  Nodes nodes = names.nodes();
  if (!columns->name) nodes.names.clear();
  nodes.positions = positions_of(sites);
  report_positions(document, *columns, nodes.count, warnings);
  return NetworkDraft{document.origin(), Topology(std::move(nodes), {})};
}

}  // namespace tandemcap::io
