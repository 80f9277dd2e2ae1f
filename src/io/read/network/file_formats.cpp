#include "io/read/network/file_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/read/network/link_table.hpp"
#include "io/read/text/cells.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

constexpr auto format_extensions =
    std::to_array<Named<FileFormat>>({{FileFormat::json, ".json"},
                                      {FileFormat::json, ".netjson"},
                                      {FileFormat::graphml, ".graphml"},
                                      {FileFormat::graphml, ".xml"},
                                      {FileFormat::k7, ".k7"},
                                      {FileFormat::table, ".csv"},
                                      {FileFormat::table, ".tsv"},
                                      {FileFormat::table, ".edgelist"},
                                      {FileFormat::table, ".edges"},
                                      {FileFormat::table, ".ncol"}});

std::string extension_of(const Document& document) {
  std::filesystem::path path = lower_case(document.origin());
  if (path.extension() == ".gz") path = path.stem();
  return path.extension();
}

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

/// How a file begins and how it is named, which is what tells the formats that are not read.
class Opening {
 public:
  explicit Opening(const Document& document)
      : text_(lower_case(opening_of(document.text()))), extension_(extension_of(document)) {}

  [[nodiscard]] bool begins(std::initializer_list<std::string_view> marks) const {
    return std::ranges::any_of(marks,
                               [&](std::string_view mark) { return text_.starts_with(mark); });
  }
  [[nodiscard]] std::size_t find(std::string_view part) const { return text_.find(part); }
  [[nodiscard]] bool has(std::string_view part) const { return find(part) != not_found; }
  [[nodiscard]] bool is_named(std::initializer_list<std::string_view> extensions) const {
    return std::ranges::count(extensions, extension_) > 0;
  }

 private:
  std::string text_;
  std::string extension_;
};

/// These begin with words that could also be the names of nodes.
void refuse_foreign_language(const Document& document) {
  const Opening file(document);
  const bool bracket_first = file.find("[") < file.find("{");
  if (file.is_named({".gml"}) ||
      (file.begins({"graph", "creator ", "version "}) && bracket_first && file.has("node")))
    document.reject(advice_to_convert(
        "GML", file.has("label") ? "read_gml('FILE')" : "read_gml('FILE', label='id')"));
  if (file.is_named({".dot", ".gv"}) || (file.begins({"graph", "digraph", "strict "}) &&
                                         file.has("{") && !file.has("{'") && !file.has("{}")))
    document.reject(advice_to_convert("Graphviz's DOT", "nx_pydot.read_dot('FILE')"));
  if (file.is_named({".yaml", ".yml", ".toml"}) ||
      file.begins({"nodes:", "links:", "sources:", "nodes =", "%yaml"}) || file.has("\nnodes:") ||
      file.has("\nnodes =")) {
    document.reject(
        R"(it is YAML or TOML, which is not read; write it as JSON, as in {"nodes": 3, "links": [[1, 2], [1, 3]]})");
  }
}

/// These would pass for an edge list, so they are refused whatever the file is called.
void refuse_foreign_table(const Document& document) {
  const Opening file(document);
  if (file.is_named({".paj"}) || file.begins({"*vertices", "*network"}))
    document.reject(advice_to_convert("Pajek's format", "read_pajek('FILE')"));
  if (file.begins({"leda.graph"}))
    document.reject(advice_to_convert("LEDA's format", "read_leda('FILE')"));
  if (file.is_named({".g6"}) || file.begins({">>graph6<<"}))
    document.reject(advice_to_convert("graph6", "read_graph6('FILE')"));
  if (file.is_named({".s6"}) || file.begins({">>sparse6<<"}))
    document.reject(advice_to_convert("sparse6", "read_sparse6('FILE')"));
  // NetworkX begins an adjacency list with the program, the time and the graph's name.
  if (file.is_named({".adjlist"}) ||
      (document.text().starts_with('#') &&
       document.text().substr(0, 1000).find("\n# GMT ") != not_found))
    document.reject(advice_to_convert("an adjacency list", "read_adjlist('FILE')"));
  if (file.is_named({".mtx"}) || file.begins({"%%matrixmarket", "%matrixmarket"})) {
    document.reject(
        "it is in Matrix Market format, which is not read; remove its line of sizes and "
        "its first line, which leaves an edge list, and name it FILE.edges");
  }
  if (file.begins({"p edge ", "p sp "}) ||
      (file.begins({"c ", "c\n"}) && (file.has("\np edge ") || file.has("\np sp ")))) {
    document.reject(
        "it is in DIMACS format, which is not read; keep its edges without their letter, "
        "as with: sed -n 's/^[ea] //p' FILE");
  }
  if (file.is_named({".tgf"}) || is_trivial_graph_format(document.text())) {
    document.reject(
        "it is in Trivial Graph Format, which is not read; keep the edges below its #, in "
        "FILE.edges");
  }
}

/// "<gate> <a>" begins an edge list, in which no tag is ever closed.
bool is_markup(const Document& document) {
  const std::string_view text = document.has_text() ? document.text() : document.bytes();
  const std::string_view opening = opening_of(text);
  return opening.starts_with('<') &&
         (opening.starts_with("<?xml") || opening.starts_with("<graphml") ||
          text.find("</") != not_found || text.find("/>") != not_found);
}

/// A node may be called [::1] or {a}, but no table begins as JSON's objects do.
bool opens_json_object(std::string_view opening) {
  return opening.starts_with('{') && stripped(opening.substr(1)).starts_with('"');
}

FileFormat format_by_content(const Document& document) {
  if (is_markup(document)) return FileFormat::graphml;
  if (is_k7_trace(document)) return FileFormat::k7;
  const std::string_view opening = opening_of(document.text());
  // JSON after other text is left to its parser, which says what is wrong.
  if (opening.find_first_of("{[") == 0 || opening.starts_with("/*") ||
      opening.find("\"nodes\":") != not_found)
    return FileFormat::json;
  refuse_foreign_language(document);
  return FileFormat::table;
}

/// Almost any text can be cut into cells, so a table's reader would not notice.
void refuse_misnamed_table(const Document& document) {
  const std::string_view opening = opening_of(document.text());
  const bool xml = opening.starts_with("<?xml") || opening.starts_with("<graphml");
  if (!xml && !opens_json_object(opening)) return;
  document.reject(fmt::format("its extension {} is that of a table, but it holds {}; name it {}",
                              extension_of(document), xml ? "XML" : "JSON",
                              xml ? "FILE.graphml" : "FILE.json"));
}

}  // namespace

std::optional<FileFormat> format_by_extension(const Document& document) {
  return find_name(format_extensions, extension_of(document));
}

FileFormat format_of(const Document& document) {
  const std::optional<FileFormat> named = format_by_extension(document);
  const FileFormat format = named ? *named : format_by_content(document);
  if (format != FileFormat::table) return format;
  if (is_k7_trace(document)) return FileFormat::k7;
  refuse_misnamed_table(document);
  refuse_foreign_table(document);
  return format;
}

std::string advice_to_convert(std::string_view format, std::string_view call) {
  return fmt::format(
      "it is {}, which is not read; convert it with NetworkX: python3 -c \"import json, networkx "
      "as nx; "
      "print(json.dumps(nx.node_link_data(nx.{})))\" > network.json",
      format, call);
}

}  // namespace tandemcap::io
