#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "io/read/cells.hpp"
#include "io/read/link_table.hpp"
#include "tandemcap/io/numbers.hpp"

// A k7 trace has a row for each burst of packets of which something arrived. The bursts that a node
// sent are therefore counted on its best link, and a burst that a link lacks delivered nothing.
namespace tandemcap::io {
namespace {

struct Bursts {
  std::string_view first_line;
  std::int64_t count = 0;
  double delivery = 0;
};

}  // namespace

bool is_k7_trace(const Document& document) {
  std::string_view text = stripped(document.text());
  const std::string_view first = stripped(take_line(text));
  if (!first.starts_with('{') || !first.ends_with('}')) return false;
  const CellViews names = HeaderLine(take_row(text).value_or("")).names;
  return std::ranges::count(names, "src") == 1 && std::ranges::count(names, "dst") == 1;
}

LinkTable read_k7_trace(const Document& document, Warnings& warnings) {
  std::string_view text = stripped(document.text());
  take_line(text);
  const std::optional<LinkHeader> header = take_link_header(document, text);
  const std::optional<std::size_t> pdr = header ? header->column_of(Role::delivery) : std::nullopt;
  if (!header || !pdr) document.reject("it begins as a k7 trace, but has no column pdr; add it");

  const auto lines = std::make_shared<std::vector<std::string_view>>();
  const auto locator = [&document, lines](std::size_t row, std::string_view /*cell*/) {
    return document.place_of((*lines)[row]);
  };
  LinkTable table{
      "a k7 trace, over all its bursts and channels", *header, {}, {document.origin(), locator}};
  for (std::size_t column = 0; column < header->names.size(); ++column) {
    if (column != header->sender && column != header->receiver && column != *pdr)
      table.list.ignore(header->names[column]);
  }

  std::map<Hop, Bursts> links;
  LinkRowReader reader(document, text, table.header, table.nodes, warnings);
  while (const std::optional<LinkRowReader::Row> row = reader.next()) {
    const std::string_view cell = row->cells[*pdr];
    const std::optional<double> delivery = find_real(cell);
    if (!delivery || *delivery < 0 || *delivery > 1) {
      document.reject_in(cell,
                         fmt::format("'pdr': {} is not a share; give 0 to 1", in_quotes(cell)));
    }
    Bursts& bursts = links.try_emplace(row->hop, Bursts{row->line}).first->second;
    ++bursts.count;
    bursts.delivery += *delivery;
    if (std::ssize(links) > limits::links)
      document.reject(fmt::format("the limit is {} links; keep a part of them", limits::links));
  }

  std::vector<std::int64_t> sent(table.nodes.names().size());
  for (const auto& [hop, bursts] : links) sent[hop.from] = std::max(sent[hop.from], bursts.count);
  const std::optional<std::size_t> column = table.list.add_column("pdr", Meaning{Role::delivery});
  for (const auto& [hop, bursts] : links) {
    table.list.add({hop});
    const double delivery = bursts.delivery / static_cast<double>(sent[hop.from]);
    table.list.set(column.value_or(0), table.list.keep(fmt::format("{}", delivery)));
    lines->push_back(bursts.first_line);
  }
  return table;
}

}  // namespace tandemcap::io
