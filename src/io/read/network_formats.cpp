#include "io/read/network_formats.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/cells.hpp"
#include "io/read/link_table.hpp"
#include "io/read/positions.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

/// The start of the text, past its comments.
std::string_view opening_of(std::string_view text) {
  constexpr std::size_t enough = 4000;
  while (true) {
    text = stripped(text);
    const bool block = text.starts_with("/*");
    if (!block && !text.starts_with('#') && !text.starts_with("//")) return text.substr(0, enough);
    const std::size_t end = block ? text.find("*/") : text.find('\n');
    if (end == not_found) return text;
    text.remove_prefix(end + (block ? 2 : 1));
  }
}

/// Trivial Graph Format lists nodes, then a line with "#" alone, and then edges.
bool is_trivial_graph_format(std::string_view text) {
  const std::size_t mark = text.find("\n#\n");
  if (mark == not_found || text.starts_with('#')) return false;
  std::string_view nodes = text.substr(0, mark);
  int count = 0;
  while (const std::optional<std::string_view> line = take_row(nodes)) {
    if (CellReader(*line, ' ').next() != std::to_string(++count)) return false;
  }
  return count > 1;
}

void refuse_foreign_format(const Document& document) {
  const std::string opening = lower_case(opening_of(document.text()));
  const auto begins = [&](std::initializer_list<std::string_view> marks) {
    return std::ranges::any_of(marks,
                               [&](std::string_view mark) { return opening.starts_with(mark); });
  };
  const auto has = [&](std::string_view part) { return opening.find(part) != not_found; };
  const bool bracket_first = opening.find('[') < opening.find('{');
  if (begins({"graph", "creator ", "version "}) && bracket_first && has("node"))
    document.reject(advice_to_convert(
        "GML", has("label") ? "read_gml('FILE')" : "read_gml('FILE', label='id')"));
  if (begins({"graph", "digraph", "strict "}) && has("{") && !has("{'") && !has("{}"))
    document.reject(advice_to_convert("Graphviz's DOT", "nx_pydot.read_dot('FILE')"));
  if (begins({"*vertices", "*network"}))
    document.reject(advice_to_convert("Pajek's format", "read_pajek('FILE')"));
  if (begins({"leda.graph"}))
    document.reject(advice_to_convert("LEDA's format", "read_leda('FILE')"));
  if (begins({">>graph6<<"})) document.reject(advice_to_convert("graph6", "read_graph6('FILE')"));
  if (begins({">>sparse6<<"}))
    document.reject(advice_to_convert("sparse6", "read_sparse6('FILE')"));
  // NetworkX begins an adjacency list with the program, the time and the graph's name.
  if (document.text().starts_with('#') &&
      document.text().substr(0, 1000).find("\n# GMT ") != not_found)
    document.reject(advice_to_convert("an adjacency list", "read_adjlist('FILE')"));
  if (begins({"%%matrixmarket"})) {
    document.reject(
        "it is in Matrix Market format, which is not read; remove its line of sizes and "
        "its first line, which leaves an edge list");
  }
  if (begins({"p edge ", "p sp "}) ||
      (begins({"c ", "c\n"}) && (has("\np edge ") || has("\np sp ")))) {
    document.reject(
        "it is in DIMACS format, which is not read; keep its edges without their letter, "
        "as with: sed -n 's/^[ea] //p' FILE");
  }
  if (is_trivial_graph_format(document.text())) {
    document.reject("it is in Trivial Graph Format, which is not read; keep the edges below its #");
  }
  if (begins({"nodes:", "links:", "sources:", "nodes =", "%yaml"}) || has("\nnodes:") ||
      has("\nnodes =")) {
    document.reject(
        R"(it is YAML or TOML, which is not read; write it as JSON, as in {"nodes": 3, "links": [[1, 2], [1, 3]]})");
  }
}

NetworkDraft read_any_format(const Document& document, const LinkOptions& options,
                             Warnings& warnings) {
  if (is_k7_trace(document)) return read_table_draft(document, options, warnings);
  const std::string_view opening = opening_of(document.text());
  if (opening.starts_with('<')) return read_graphml(document, options, warnings);
  // JSON after other text is left to its parser, which says what is wrong.
  if (opening.find_first_of("{[") == 0 || opening.starts_with("/*") ||
      opening.find("\"nodes\":") != not_found)
    return read_json_draft(document, options, warnings);
  refuse_foreign_format(document);
  if (auto draft = read_position_table(document, options, warnings)) return std::move(*draft);
  return read_table_draft(document, options, warnings);
}

}  // namespace

std::string advice_to_convert(std::string_view format, std::string_view call) {
  return fmt::format(
      "it is {}, which is not read; convert it with NetworkX: python3 -c \"import json, networkx "
      "as nx; "
      "print(json.dumps(nx.node_link_data(nx.{})))\" > network.json",
      format, call);
}

NetworkDraft read_draft(const Document& document, const LinkOptions& options, Warnings& warnings) {
  NetworkDraft draft = read_any_format(document, options, warnings);
  if (options.range) link_within_range(draft, *options.range, warnings);
  return draft;
}

Network read_network(const Document& document, Warnings& warnings) {
  return complete(read_draft(document, {}, warnings), {}, warnings);
}

}  // namespace tandemcap::io
