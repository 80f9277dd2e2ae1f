#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/read/network/column_readings.hpp"
#include "io/read/network/link_losses.hpp"

namespace tandemcap::io {
namespace {

/// A row, for one of its directions.
struct Mention {
  Hop hop;
  /// It holds only if no row states this direction.
  bool implied = false;
  std::size_t row = 0;
};

std::vector<Mention> sorted_mentions(const LinkList& list, const std::vector<bool>& needed) {
  std::vector<Mention> mentions;
  for (std::size_t row = 0; row < needed.size(); ++row) {
    if (!needed[row]) continue;
    const LinkRow& stated = list.rows()[row];
    mentions.push_back({stated.hop, false, row});
    if (stated.ways != Ways::one)
      mentions.push_back({stated.hop.reversed(), stated.ways == Ways::both_unless_opposite, row});
  }
  std::ranges::sort(mentions, std::less{}, [](const Mention& mention) {
    return std::tuple(mention.hop, mention.implied, mention.row);
  });
  return mentions;
}

[[noreturn]] void reject_repeat(const LinkList& list, const LinkLosses& losses,
                                const std::string& link, std::size_t first, std::size_t again) {
  const auto value_of = [&](std::size_t row) {
    if (!losses.cell(row).empty() && losses.cell(first) != losses.cell(again))
      return in_quotes(losses.cell(row));
    return fmt::format("a loss of {:.12g}", losses.of_row[row].value_or(0));
  };
  list.reject(again, losses.cell(again),
              fmt::format("the link {} has {} here, and {} where it is first given; give each link "
                          "once, or add the packets that were sent, by which the rows are pooled",
                          link, value_of(again), value_of(first)));
}

/// The rows of one link that have a value, taken together.
struct Pool {
  void add(std::size_t row, const LinkLosses& losses) {
    const std::optional<double> loss = losses.of_row[row];
    if (!loss) return;
    if (!first) {
      first = row;
    } else if (!differing && loss != losses.of_row[*first]) {
      differing = row;
    }
    counted = counted && losses.packets[row] > 0;
    sent += losses.packets[row];
    lost += losses.packets[row] * *loss;
  }
  [[nodiscard]] double loss() const { return as_decimal(lost / sent); }

  std::optional<std::size_t> first;
  std::optional<std::size_t> differing;
  bool counted = true;
  double sent = 0;
  double lost = 0;
};

}  // namespace

std::vector<MeasuredLink> directed_links(const LinkList& list, const LinkLosses& losses,
                                         const std::vector<bool>& needed,
                                         const std::function<std::string(NodeIndex)>& name_of) {
  const std::vector<Mention> mentions = sorted_mentions(list, needed);
  std::vector<MeasuredLink> links;
  for (auto next = mentions.begin(); next != mentions.end();) {
    const Mention lead = *next;
    Pool pool;
    for (; next != mentions.end() && next->hop == lead.hop; ++next) {
      if (next->implied == lead.implied) pool.add(next->row, losses);
    }
    const std::size_t row = pool.first.value_or(lead.row);
    if (pool.differing && !pool.counted) {
      reject_repeat(list, losses,
                    fmt::format("{}->{}", name_of(lead.hop.from), name_of(lead.hop.to)), row,
                    *pool.differing);
    }
    links.push_back({lead.hop, row, pool.differing ? pool.loss() : losses.of_row[row]});
  }
  return links;
}

}  // namespace tandemcap::io
