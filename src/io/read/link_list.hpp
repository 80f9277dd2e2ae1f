#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/read/column_roles.hpp"
#include "tandemcap/io/network_draft.hpp"

// The links of a file in any format, before their values are understood.
namespace tandemcap::io {

enum class Ways { one, both, both_unless_opposite };

struct LinkRow {
  Hop hop;
  Ways ways = Ways::one;
  /// Where the format leaves no doubt about it. It wins over the columns.
  std::optional<double> loss{};
};

struct LinkColumn {
  std::string name;
  Meaning meaning;
  /// By row. It may end before the rows do.
  std::vector<std::string_view> cells{};

  [[nodiscard]] std::string_view cell(std::size_t row) const {
    return row < cells.size() ? cells[row] : std::string_view{};
  }
};

class LinkList {
 public:
  /// The origin and the place of a row, or of that cell of it where the format can tell.
  using Locator = std::function<std::string(std::size_t row, std::string_view cell)>;

  LinkList(std::string origin, Locator locator);
  LinkList(const LinkList&) = delete;
  LinkList(LinkList&&) = default;

  /// Throws InputError past the limit on rows.
  void add(LinkRow row);
  /// A value of the latest row. Its text must outlive the list, or come from `keep`.
  void set(std::string_view attribute, std::string_view cell);
  /// For a table, whose columns are known before its rows. Empty if the name says nothing of loss.
  std::optional<std::size_t> add_column(std::string_view name, std::optional<Meaning> meaning);
  void set(std::size_t column, std::string_view cell);
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }
  /// Notes something of the file that is not used.
  void ignore(std::string_view name);

  [[nodiscard]] const std::string& origin() const { return origin_; }
  [[nodiscard]] const std::vector<LinkRow>& rows() const { return rows_; }
  [[nodiscard]] std::vector<LinkRow>& rows() { return rows_; }
  [[nodiscard]] const std::vector<LinkColumn>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<std::string>& ignored() const { return ignored_; }
  [[nodiscard]] bool has(Role role) const;

  [[nodiscard]] std::string place_of(std::size_t row, std::string_view cell = {}) const {
    return locator_(row, cell);
  }
  [[noreturn]] void reject(std::size_t row, std::string_view cell, const std::string& fault) const;

 private:
  std::string origin_;
  Locator locator_;
  std::vector<LinkRow> rows_;
  std::vector<LinkColumn> columns_;
  std::map<std::string, std::optional<std::size_t>, std::less<>> column_of_;
  std::vector<std::string> ignored_;
  std::deque<std::string> kept_;
};

/// Numbers nodes in the order in which a file names them.
class NodeTable {
 public:
  [[nodiscard]] std::optional<NodeIndex> find(std::string_view name) const;
  /// Finds or adds it. Throws an InputError, without a place, for a bad name or past the limit.
  NodeIndex insert(std::string_view name);
  /// The same, but a node that is there already is an error too.
  NodeIndex declare(std::string_view name);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] Nodes nodes() const { return {static_cast<int>(names_.size()), names_}; }

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, NodeIndex> index_of_;
};

/// How a format reads its rows.
struct LinkFormat {
  /// Such as "GraphML", for the note that says what was read. Empty for our own, which needs none.
  std::string_view title{};
  /// The loss of a row without a value, beside rows that have one. If empty, such a row is no link.
  std::optional<double> default_loss{};
  std::optional<Weights> weights{};
};

/// The topology and the losses. A row that delivers nothing is no link.
NetworkDraft draft_of_links(Nodes nodes, const LinkList& list, const LinkFormat& format,
                            Warnings& warnings);

}  // namespace tandemcap::io
