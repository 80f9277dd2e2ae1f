#pragma once

#include "io/read/network/column_roles.hpp"
#include "io/read/text/table_rows.hpp"

namespace tandemcap::io {

/// The columns of a table of links.
struct LinkHeader {
  /// Empty for an edge list without a header.
  std::string_view line{};
  char separator = ',';
  std::vector<std::string> names{};
  std::vector<std::optional<Meaning>> meanings{};
  std::size_t sender = 0;
  std::size_t receiver = 1;

  [[nodiscard]] TableShape shape() const { return {separator, names.size()}; }
  [[nodiscard]] std::optional<std::size_t> column_of(Role role) const;
  /// Whether a column measures one direction of a link, which makes the table a survey.
  [[nodiscard]] bool is_survey() const;
};

/// Finds a header that names a sender and a receiver, past any title, and removes all up to its end
/// from `text`, which is part of the document. Throws InputError if it leaves a column in doubt.
std::optional<LinkHeader> take_link_header(const Document& document, std::string_view& text);

/// For a table without such a header: its first two columns are the nodes. A first row that plainly
/// names the columns is removed. Throws InputError if the table is no edge list.
LinkHeader take_edge_list_header(const Document& document, std::string_view& text);

}  // namespace tandemcap::io
