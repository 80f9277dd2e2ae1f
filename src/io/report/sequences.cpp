#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "io/captions.hpp"
#include "io/phrases.hpp"
#include "io/report/common.hpp"
#include "io/report/reports.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

/// Everything but the sequences is a comment, so that the text can be read back.
Parts listing(const SequenceReport& report) {
  const Schedule& schedule = report.schedule;
  const std::string_view noun = report.family ? "user" : "node";
  Parts lines{
      Line{fmt::format("# period {}: a line for each {}, with 1 for a slot in which it sends",
                       schedule.period, noun)}};
  if (report.family) {
    lines.emplace_back(Line{
        fmt::format("# built as --family {}", name_in(published_family_names, *report.family))});
  }
  if (report.reach > 1)
    lines.emplace_back(Line{fmt::format("# built for --interference {}", report.reach)});
  const std::vector<Fraction> duty_factors = schedule.duty_factors();
  for (int node = 0; node < schedule.node_count(); ++node) {
    lines.emplace_back(
        Line{fmt::format("{}  # {} {}, duty factor {}", schedule.of(node).text(schedule.period),
                         noun, node + 1, duty_factors[node].text())});
  }
  return lines;
}

Parts listed_duties(const SequenceReport& report) {
  Table table = node_table(
      "duty-factors", fmt::format("The period is {}.", counted(report.schedule.period, "slot")),
      {"duty factor"});
  for (const Fraction duty : report.schedule.duty_factors())
    table.rows.push_back({std::to_string(table.rows.size() + 1), duty.text()});
  return {std::move(table)};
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

std::string link_name(const Topology& nodes, const CountRange& link) {
  return fmt::format("{}->{}", nodes.name_of(link.nodes[0]), nodes.name_of(link.nodes[1]));
}

std::string contenders_of(const Topology& nodes, const CountRange& link) {
  Cells names;
  for (const int node : link.nodes) names.push_back(nodes.name_of(node));
  return joined_briefly(names);
}

std::string sureness(const SequenceReport& report) {
  const std::optional<bool> sure = report.every_user_sure_of_packet();
  if (sure == true) return "Every user is sure of a clean packet in each period, at all offsets.";
  const auto doubtful = [&](const CountRange& range) {
    return report.has_user(range) && sure_of_packet(range) == sure;
  };
  const std::string link =
      link_name(report.nodes(), *std::ranges::find_if(report.census.value().links, doubtful));
  if (sure)
    return fmt::format("Not every user is sure of a packet in each period: {} can get none.", link);
  return fmt::format(
      "It is not known whether every user is sure of a packet in each period: no offsets were "
      "found "
      "that block {}, and no bound rules them out.",
      link);
}

Parts check_answer(const SequenceReport& report) {
  const std::string property =
      report.network ? "shift-invariant on these links"
                     : fmt::format("consecutively {}-wise shift-invariant", 2 * report.reach + 1);
  if (!report.shift_invariant())
    return {fmt::format("It is not known whether the sequences are {}.", property),
            sureness(report)};
  const std::optional<CountRange>& range = report.census.value().violation;
  if (!range) return {fmt::format("The sequences are {}.", property), sureness(report)};
  const Topology nodes = report.nodes();
  return {
      fmt::format("The sequences are not {}.", property),
      report.by_links
          ? fmt::format("What {} carries depends on the offsets.", link_name(nodes, *range))
          : fmt::format(
                "Nodes {} send together in {} of a period at offsets {}, but in {} at offsets {}.",
                contenders_of(nodes, *range), counted(range->least.count, "slot"),
                offsets_of(range->least), range->most.count, offsets_of(range->most)),
      sureness(report)};
}

Parts throughputs(const SequenceReport& report) {
  const Topology nodes = report.nodes();
  const auto throughput = [&](const Witness& witness) {
    const Fraction share{witness.count, report.schedule.period};
    return fmt::format("{} = {:.6g}{}", share.text(), share.value(),
                       witness.attained ? "" : " (a bound)");
  };
  Table table{.id = "links",
              .caption = "Each link's throughput in clean packets per slot, over all offsets:",
              .header = {"link", "worst", "best"},
              .merged_as = "link"};
  bool bounded = false;
  for (const CountRange& link : report.census.value().links) {
    table.rows.push_back({link_name(nodes, link), throughput(link.least), throughput(link.most)});
    bounded = bounded || !link.least.attained || !link.most.attained;
  }
  Parts parts{std::move(table), "A clean packet is one that meets no collision."};
  if (report.network && report.network->radios().lossy())
    parts.back() = "A clean packet met no collision; its link may still lose it.";
  if (report.network) parts.emplace_back("These are the links that the routes cross.");
  if (bounded)
    parts.emplace_back("A bound is proved for all offsets, but none was found that reaches it.");
  return parts;
}

Parts witnesses(const SequenceReport& report) {
  const Topology nodes = report.nodes();
  Table table{"witnesses",
              "The offsets of the nodes that matter to each link:",
              {"link", "nodes", "worst at offsets", "best at offsets"}};
  for (const CountRange& link : report.census.value().links) {
    table.rows.push_back({link_name(nodes, link), contenders_of(nodes, link),
                          offsets_of(link.least), offsets_of(link.most)});
  }
  return {std::move(table)};
}

/// Every count with its share, or quantiles if there are many.
std::string spread_of(const CountDistribution& distribution) {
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

Parts count_distributions(const SequenceReport& report) {
  const std::vector<CountRange>& links = report.census.value().links;
  if (report.distributions.empty() || std::ranges::all_of(links, &CountRange::constant)) return {};
  const Topology nodes = report.nodes();
  Table table{.id = "distributions",
              .caption = "Clean packets in a period, at offsets that are independent and uniform:",
              .header = {"link", "mean", "per slot", "over", "packets: share of the offsets"},
              .merged_as = "link"};
  for (std::size_t i = 0; i < links.size(); ++i) {
    const CountDistribution& found = report.distributions[i];
    table.rows.push_back(
        {link_name(nodes, links[i]), fmt::format("{:.6g}", found.mean),
         fmt::format("{:.6g}", found.mean / static_cast<double>(report.schedule.period)),
         found.samples ? fmt::format("a sample of {}", *found.samples) : "all offsets",
         spread_of(found)});
  }
  Parts parts{std::move(table)};
  if (report.sampled()) {
    parts.emplace_back(fmt::format(
        "A sample (--seed {}) may miss rare counts, and proves no worst case. Every mean is exact.",
        report.seed));
  }
  return parts;
}

Parts correlations(const SequenceReport& report) {
  const std::vector<std::vector<std::int64_t>>& found = report.cross_correlations;
  if (found.empty())
    return {"The sequences are too many, or too long, for a table of cross-correlations."};
  const int count = report.schedule.node_count();
  std::int64_t largest = 0;
  for (int node = 0; node < count; ++node) {
    for (int other = 0; other < node; ++other) largest = std::max(largest, found[node][other]);
  }
  const std::string most =
      fmt::format("Cross-correlations: two nodes send together in at most {} of a period.",
                  counted(largest, "slot"));
  constexpr int most_columns = 16;
  if (count > most_columns) return {most + " --json has the table."};
  const Topology nodes = report.nodes();
  Table table{"correlations",
              most + " By pair, with a sequence against its own shifts on the diagonal:",
              {"node"}};
  for (int node = 0; node < count; ++node) {
    table.header.push_back(nodes.name_of(node));
    Cells& row = table.rows.emplace_back(Cells{nodes.name_of(node)});
    for (const std::int64_t slots : found[node]) row.push_back(std::to_string(slots));
  }
  return {std::move(table)};
}

}  // namespace

Report report_of(const SequenceReport& sequences) {
  Report report{.title = "Protocol sequences",
                .answer = {},
                .sections = {view_section(sequences)},
                .warnings = sequences.warnings,
                .data = data_of(sequences)};
  std::vector<Section>& sections = report.sections;
  if (!sequences.census) {
    sections.insert(sections.end(),
                    {always("", listing, sequences).only_in(Medium::text),
                     always("Duty factors", listed_duties, sequences).only_in(Medium::page)});
    return report;
  }
  report.answer = check_answer(sequences);
  report.details = "the offsets, the distribution of each count, and the cross-correlations";
  sections.insert(sections.end(), {always("Throughput", throughputs, sequences),
                                   in_details("Offsets", witnesses, sequences),
                                   in_details("Distributions", count_distributions, sequences),
                                   in_details("Cross-correlations", correlations, sequences)});
  if (const std::optional<Network>& network = sequences.network) {
    report.title = titled(report.title, "on", *network);
    report.setting = setting_lines(*network);
    sections.push_back(sources_section(*network));
  }
  report.setting.push_back(fmt::format(
      "{} of period {}{}", counted(sequences.schedule.node_count(), "sequence"),
      sequences.schedule.period,
      sequences.reach > 1 ? fmt::format(", with interference over {} hops", sequences.reach) : ""));
  return report;
}

}  // namespace tandemcap::io
