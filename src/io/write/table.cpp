#include "io/write/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"
#include "io/wrap.hpp"

namespace tandemcap::io {

std::vector<std::size_t> Table::shown(std::size_t count, std::size_t most) {
  if (count > most)
    return {0, 1, 2, 3, 4, count / 2 - 1, count / 2, count - 3, count - 2, count - 1};
  std::vector<std::size_t> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::string Table::text() const {
  std::vector<std::size_t> widths(rows_.front().size());
  for (const Cells& row : rows_) {
    for (std::size_t c = 0; c + 1 < row.size(); ++c) widths[c] = std::max(widths[c], row[c].size());
  }
  std::string text;
  for (const Cells& row : rows_) {
    for (std::size_t c = 0; c < row.size(); ++c)
      text += fmt::format("  {:{}}", printable(row[c]), widths[c]);
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string paragraph(std::string_view text) {
  std::string lines;
  for (const std::string& line : wrapped(text, 100, columns_of)) lines.append(line) += '\n';
  return lines;
}

std::string describe_network(const Network& network) {
  const Topology& topology = network.topology();
  const auto& sources = network.sources();
  const bool named =
      std::ranges::any_of(sources, [](const Source& source) { return !source.name.empty(); });
  Table table({"source", "at node", "wanted by", named ? "name" : ""});
  table.add_each(sources.size(), [&](std::size_t j) {
    constexpr std::size_t most_named = 40;
    std::string to;
    for (const NodeIndex node :
         std::span(sources[j].to).first(std::min(most_named, sources[j].to.size())))
      to.append(to.empty() ? "" : ", ").append(topology.name_of(node));
    return Cells{std::to_string(j + 1), shortened(topology.name_of(sources[j].from), 40),
                 shortened(to, 40), sources[j].name};
  });
  const std::string radios = radios_summary(network.radios());
  return printable(network_summary(network)) + '\n' +
         (radios.empty() ? "" : "Radios: " + radios + '\n') + table.text();
}

}  // namespace tandemcap::io
