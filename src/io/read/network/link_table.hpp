#pragma once

#include "io/read/network/link_header.hpp"
#include "io/read/network/link_list.hpp"

namespace tandemcap::io {

/// A survey, an edge list or a k7 trace. It must not outlive its document.
struct LinkTable {
  /// Which of them, as in "a survey".
  std::string_view title;
  LinkHeader header;
  NodeTable nodes;
  LinkList list;
};

LinkTable read_link_table(const Document& document, Warnings& warnings);

/// By its content: a line of JSON above the columns src and dst, or all the columns of a trace.
bool is_k7_trace(const Document& document);
LinkTable read_k7_trace(const Document& document, Warnings& warnings);

/// Hands out the rows that name a link, and passes over notes, totals and repeats of the header.
class LinkRowReader {
 public:
  struct Row {
    std::string_view line;
    /// One for each column.
    CellViews cells;
    Hop hop;
  };

  LinkRowReader(const Document& document, std::string_view text, const LinkHeader& header,
                NodeTable& nodes, Warnings& warnings)
      : document_(document), text_(text), header_(header), nodes_(nodes), warnings_(warnings) {}

  std::optional<Row> next();

 private:
  [[nodiscard]] bool is_note(const CellViews& cells) const;
  [[nodiscard]] bool repeats_header(std::string_view line, const CellViews& cells) const;
  NodeIndex node_in(std::string_view cell, std::string_view end);

  const Document& document_;
  std::string_view text_;
  const LinkHeader& header_;
  NodeTable& nodes_;
  Warnings& warnings_;
  std::size_t rows_ = 0;
  std::size_t notes_ = 0;
};

}  // namespace tandemcap::io
