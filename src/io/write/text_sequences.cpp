#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/escape.hpp"
#include "io/strings.hpp"
#include "io/write/table.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {
namespace {

constexpr std::size_t most_link_lines = 200;

/// Everything but the sequences is a comment, so that the text can be read back.
std::string listing(const SequenceReport& report) {
  const Schedule& schedule = report.schedule;
  const std::string_view noun = report.family ? "user" : "node";
  std::string text =
      fmt::format("# period {}: a line for each {}, with 1 for a slot in which it sends\n",
                  schedule.period, noun);
  if (report.family)
    text +=
        fmt::format("# built as --family {}\n", name_in(published_family_names, *report.family));
  if (report.reach > 1) text += fmt::format("# built for --interference {}\n", report.reach);
  const std::vector<Fraction> duty_factors = schedule.duty_factors();
  for (int node = 0; node < schedule.node_count(); ++node) {
    text += fmt::format("{}  # {} {}, duty factor {}\n", schedule.of(node).text(schedule.period),
                        noun, node + 1, duty_factors[node].text());
  }
  return text;
}

/// With commas between them, and cut where the JSON would serve better.
std::string joined_briefly(const Cells& items) {
  constexpr std::size_t most = 17;
  const std::span<const std::string> shown(items.data(), std::min(items.size(), most));
  return fmt::format("{}{}", fmt::join(shown, ","), items.size() > most ? ",..." : "");
}

std::string offsets_of(const Witness& witness) {
  if (!witness.attained) return "(a bound)";
  Cells offsets;
  for (const std::int64_t offset : witness.offsets) offsets.push_back(std::to_string(offset));
  return joined_briefly(offsets);
}

class CheckText {
 public:
  CheckText(const SequenceReport& report, const Census& census)
      : report_(report), census_(census), nodes_(report.nodes()) {}

  [[nodiscard]] std::string text() const {
    return fmt::format(
        "{}{} of period {}{}\n\nEach link's throughput in clean packets per slot, over all offsets "
        "of "
        "the nodes that matter to it:\n{}{}{}{}\n{}{}",
        report_.network ? describe_network(*report_.network) + "\n" : "",
        counted(report_.schedule.node_count(), "sequence"), report_.schedule.period,
        report_.reach > 1 ? fmt::format(", with interference over {} hops", report_.reach) : "",
        extremes(), caveats(), distributions(), correlations(), sureness(), invariance());
  }

 private:
  [[nodiscard]] std::string name_of(int node) const { return printable(nodes_.name_of(node)); }
  [[nodiscard]] std::string name_of(const CountRange& link) const {
    return fmt::format("{}->{}", name_of(link.nodes[0]), name_of(link.nodes[1]));
  }
  [[nodiscard]] std::string names_of(const std::vector<int>& nodes) const {
    Cells names;
    for (const int node : nodes) names.push_back(name_of(node));
    return joined_briefly(names);
  }

  [[nodiscard]] std::string extremes() const {
    const auto throughput = [&](const Witness& witness) {
      const Fraction share{witness.count, report_.schedule.period};
      return fmt::format("{} = {:.6g}", share.text(), share.value());
    };
    Table table({"link", "nodes", "worst", "at offsets", "best", "at offsets"});
    table.add_each(
        census_.links.size(),
        [&](std::size_t i) {
          const CountRange& range = census_.links[i];
          return Cells{name_of(range),          names_of(range.nodes),  throughput(range.least),
                       offsets_of(range.least), throughput(range.most), offsets_of(range.most)};
        },
        most_link_lines);
    return table.text();
  }

  [[nodiscard]] std::string caveats() const {
    const auto bounded = [](const CountRange& range) {
      return !range.least.attained || !range.most.attained;
    };
    std::string text;
    if (std::ranges::any_of(census_.links, bounded))
      text += "A bound is proved for all offsets, but none was found that reaches it. ";
    if (report_.network) text += "These are the links that the routes cross. ";
    if (report_.network && report_.network->radios().lossy())
      text += "A clean packet met no collision; its link may still lose it.";
    return text.empty() ? "" : paragraph(trimmed(text));
  }

  /// Every count with its share, or quantiles if there are many.
  static std::string spread_of(const CountDistribution& distribution) {
    constexpr std::size_t most_counts = 8;
    const std::vector<CountShare>& shares = distribution.shares;
    Cells parts;
    if (shares.size() <= most_counts) {
      for (const CountShare& entry : shares)
        parts.push_back(fmt::format("{}: {:.3g}%", entry.count, 100 * entry.share));
      return fmt::format("{}", fmt::join(parts, ", "));
    }
    auto entry = shares.begin();
    double reached = entry->share;
    for (const int percent : {1, 10, 50, 90, 99}) {
      while (100 * reached < percent && entry + 1 != shares.end()) reached += (++entry)->share;
      parts.push_back(fmt::format("p{} {}", percent, entry->count));
    }
    return fmt::format("{} to {}; {}", shares.front().count, shares.back().count,
                       fmt::join(parts, ", "));
  }

  [[nodiscard]] std::string distributions() const {
    if (report_.distributions.empty() || std::ranges::all_of(census_.links, &CountRange::constant))
      return "";
    Table table({"link", "mean", "per slot", "over", "packets: share of the offsets"});
    table.add_each(
        census_.links.size(),
        [&](std::size_t i) {
          const CountDistribution& found = report_.distributions[i];
          return Cells{
              name_of(census_.links[i]), fmt::format("{:.6g}", found.mean),
              fmt::format("{:.6g}", found.mean / static_cast<double>(report_.schedule.period)),
              found.samples ? fmt::format("a sample of {}", *found.samples) : "all offsets",
              spread_of(found)};
        },
        most_link_lines);
    return fmt::format(
        "\nClean packets in a period, at offsets that are independent and uniform:\n{}{}",
        table.text(),
        report_.sampled() ? paragraph(fmt::format(
                                "A sample (--seed {}) may miss rare counts, and proves no worst "
                                "case. Every mean is exact.",
                                report_.seed))
                          : "");
  }

  [[nodiscard]] std::string correlations() const {
    constexpr int most_columns = 16;
    const std::vector<std::vector<std::int64_t>>& found = report_.cross_correlations;
    if (found.empty())
      return "\nThe sequences are too many, or too long, for a table of cross-correlations.\n";
    const int count = report_.schedule.node_count();
    std::int64_t largest = 0;
    Cells heading{"node"};
    for (int node = 0; node < count; ++node) {
      heading.push_back(name_of(node));
      for (int other = 0; other < node; ++other) largest = std::max(largest, found[node][other]);
    }
    std::string title =
        "\n" + paragraph(fmt::format(
                   "Cross-correlations: two nodes send together in at most {} of a period. {}",
                   counted(largest, "slot"),
                   count > most_columns
                       ? "--json has the table."
                       : "By pair, with a sequence against its own shifts on the diagonal:"));
    if (count > most_columns) return title;
    Table table(std::move(heading));
    for (int node = 0; node < count; ++node) {
      Cells row{name_of(node)};
      for (const std::int64_t slots : found[node]) row.push_back(std::to_string(slots));
      table.add(std::move(row));
    }
    return title + table.text();
  }

  [[nodiscard]] std::string sureness() const {
    const std::optional<bool> sure = report_.every_user_sure_of_packet();
    if (sure == true)
      return "Every user is sure of a clean packet in each period, at all offsets.\n";
    const CountRange& link = *std::ranges::find_if(census_.links, [&](const CountRange& range) {
      return report_.has_user(range) && sure_of_packet(range) == sure;
    });
    return paragraph(
        sure ? fmt::format("Not every user is sure of a packet in each period: {} can get none.",
                           name_of(link))
             : fmt::format(
                   "It is not known whether every user is sure of a packet in each period: no "
                   "offsets were found that block {}, and no bound rules them out.",
                   name_of(link)));
  }

  [[nodiscard]] std::string invariance() const {
    const std::optional<bool> invariant = report_.shift_invariant();
    const std::string property =
        report_.network
            ? "shift-invariant on these links"
            : fmt::format("consecutively {}-wise shift-invariant", 2 * report_.reach + 1);
    if (!invariant) return fmt::format("It is not known whether the sequences are {}.\n", property);
    if (!census_.violation) return fmt::format("The sequences are {}.\n", property);
    const CountRange& range = *census_.violation;
    return fmt::format("The sequences are not {}.\n", property) +
           paragraph(report_.by_links
                         ? fmt::format("What {} carries depends on the offsets.", name_of(range))
                         : fmt::format("Nodes {} send together in {} of a period at offsets {}, "
                                       "but in {} at offsets {}.",
                                       names_of(range.nodes), counted(range.least.count, "slot"),
                                       offsets_of(range.least), range.most.count,
                                       offsets_of(range.most)));
  }

  const SequenceReport& report_;
  const Census& census_;
  Topology nodes_;
};

}  // namespace

std::string to_text(const SequenceReport& report, const TextStyle& /*style*/) {
  return report.census ? CheckText(report, *report.census).text() : listing(report);
}

}  // namespace tandemcap::io
