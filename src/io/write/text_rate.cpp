#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "io/captions.hpp"
#include "io/phrases.hpp"
#include "io/write/relayed_kinds.hpp"
#include "io/write/table.hpp"
#include "io/write/text_findings.hpp"
#include "region/rows/aloha_mix.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {
namespace {

std::string heading(const RateReport& report) {
  const std::string weights = figures(report.weights);
  const bool open = std::ranges::any_of(report.choices, [](const Choice& choice) {
    return is_tdma(choice.point.scheme) && !choice.proved();
  });
  const std::string_view found = open ? " found" : "";
  switch (report.objective) {
    case Objective::proportional:
      return fmt::format(
          "Proportionally fair rates, with weights ({}). The mean is their weighted geometric "
          "mean, in packets per slot:",
          weights);
    case Objective::sum:
      return fmt::format(
          "The largest total{} of the rates, with weights ({}), in packets per slot:", found,
          weights);
    case Objective::symmetric:
      break;
  }
  if (equal_rates(report)) {
    return fmt::format(
        "The highest rate{} at which every source can send at once, in packets per slot:", found);
  }
  return fmt::format(
      "The highest rate t{} at which the sources can send t x ({}) packets per slot:", found,
      weights);
}

std::string label_of(const RateReport& report, const Choice& choice) {
  return std::string(scheme_label(choice.point.scheme, report.network.topology().has_cycles()));
}

/// The score of the capacity region, if it is proved.
std::optional<double> proved_capacity(const RateReport& report) {
  if (report.network.topology().has_cycles()) return std::nullopt;
  if (report.at_capacity() != nullptr && report.at_capacity()->proved())
    return report.at_capacity()->score;
  return report.capacity.known() ? std::optional(report.capacity.lower) : std::nullopt;
}

std::string_view meaning(const RateReport& report, const Choice& choice) {
  const std::optional<double> capacity = proved_capacity(report);
  const bool cycles = report.network.topology().has_cycles();
  switch (choice.point.scheme) {
    case Scheme::capacity:
      if (cycles) return "what nested coding reaches on these routes";
      return capacity ? "the best that any code can do" : "a lower bound on what codes can do";
    case Scheme::outer:
      if (choice.searched() && !choice.proved()) return "within the outer bound";
      if (cycles) return "an upper bound on these routes";
      return report.capacity.known() ? "the capacity (outer bound)"
                                     : "an upper bound on the capacity";
    case Scheme::nested:
      return capacity && bounds_meet(choice.score, *capacity)
                 ? "the capacity, reached by nested coding"
                 : "a lower bound, reached by nested coding";
    case Scheme::nc_aloha:
      return "slotted ALOHA, relays XOR packets";
    case Scheme::slotted_aloha:
      return "slotted ALOHA, uncoded";
    case Scheme::tdma:
      return choice.proved() ? "the best schedule, uncoded" : "the best found, uncoded";
    case Scheme::nc_tdma:
      return choice.proved() ? "the best schedule, relays XOR packets"
                             : "the best found, relays XOR packets";
    case Scheme::pure_aloha:
      return "ALOHA without slots, uncoded";
    default:
      return scheme_title(choice.point.scheme);
  }
}

std::string bottleneck_text(const Topology& topology, const Point& point) {
  const int shown = std::min(point.bottleneck_count, point.capped_nodes.empty() ? 4 : 3);
  std::string text = point.capped_nodes.empty() ? "" : "cap";
  for (int i = 0; i < shown; ++i) {
    const Bottleneck& bottleneck = point.bottlenecks[i];
    text.append(text.empty() ? "" : " ")
        .append(bottleneck.whole_node ? bottleneck.text(topology)
                                      : topology.name_of(bottleneck.hop));
  }
  return point.bottleneck_count > shown
             ? fmt::format("{} +{}", text, point.bottleneck_count - shown)
             : text;
}

/// The capacity and its bound are for codes without a common clock, whose packets never overlap.
std::string share_of_whole(const Choice& choice, double whole) {
  const Scheme scheme = choice.point.scheme;
  if (is_tdma(scheme) || (is_aloha(scheme) && !bounds_meet(whole, choice.score))) return "     -";
  return fmt::format("{:5.1f}%", 100 * (choice.score / whole));
}

std::string rate_table(const RateReport& report) {
  const std::optional<double> capacity = proved_capacity(report);
  const double whole = capacity.value_or(
      report.at_capacity() != nullptr ? report.at_capacity()->score_bound : report.capacity.upper);
  Table table({"scheme", std::string(score_name(report.objective)),
               capacity ? "of capacity" : "of bound", "what it is", "bottleneck"});
  for (const Choice& choice : report.choices) {
    std::string value = figure(choice.score);
    if (report.objective != Objective::symmetric) value += fmt::format(" ({})", optimality(choice));
    table.add({label_of(report, choice), value, share_of_whole(choice, whole),
               std::string(meaning(report, choice)),
               bottleneck_text(report.network.topology(), choice.point)});
  }
  return table.text();
}

/// How far the figures of the table can be trusted.
std::string precision(const RateReport& report) {
  std::string text;
  std::optional<double> gap;
  bool unproved = false;
  for (const Choice& choice : report.choices) {
    const Point& point = choice.point;
    // The first paragraph gives that range, and its reason.
    if (point.scheme == Scheme::capacity && !choice.proved() &&
        (report.network.radios().lossy() || !report.network.topology().is_line()))
      continue;
    if (!point.certified() || (!choice.searched() && !choice.proved())) {
      text += paragraph(fmt::format(
          "NOT CERTIFIED: for {} the bound does not close; the true value lies between {} and {}.",
          label_of(report, choice), choice.score, choice.score_bound));
    } else if (choice.proved()) {
      gap = std::max(gap.value_or(0), choice.score_bound / choice.score - 1);
    } else {
      unproved = true;
    }
  }
  if (unproved) {
    text += paragraph(
        "A figure that is only the best found is in its scheme's region, but no bound rules out a "
        "higher one.");
  }
  if (!text.empty() || !gap) return text;
  return paragraph(fmt::format(
      "Each figure{} is within {} (relative) of a proven upper bound for its scheme.",
      report.at_capacity() != nullptr && !report.at_capacity()->proved() ? " but the first" : "",
      *gap <= certified_gap ? "1e-8" : "1e-4"));
}

std::string remarks(const RateReport& report) {
  std::string text;
  const bool cycles = report.network.topology().has_cycles();
  if (report.at_capacity() == nullptr && cycles) {
    text += paragraph(
        fmt::format("The links have cycles, so the outer bound covers only {}.", bound_scope));
  } else if (report.at_capacity() == nullptr && !report.capacity.known()) {
    text +=
        paragraph(fmt::format("The capacity lies between {} and {}; --scheme capacity says more.",
                              figure(report.capacity.lower), figure(report.capacity.upper)));
  }
  for (const std::string& remark : remarks_on_aloha(report)) text += paragraph(remark);
  std::vector<Scheme> schemes;
  for (const Choice& choice : report.choices) schemes.push_back(choice.point.scheme);
  return text + paragraph(scheme_assumptions(schemes, cycles)) + common_clock_text(report) +
         precision(report);
}

/// A row for each source or node, and a column for each scheme.
template <class Name, class Values>
std::string by_scheme(const RateReport& report, const std::string& noun, const Name& name_of_row,
                      const Values& values_of) {
  Cells header{noun};
  std::vector<std::vector<double>> columns;
  for (const Choice& choice : report.choices) {
    header.push_back(label_of(report, choice));
    columns.push_back(values_of(choice.point));
  }
  Table table(header);
  table.add_each(columns.front().size(), [&](std::size_t i) {
    Cells row{name_of_row(static_cast<int>(i))};
    for (const auto& column : columns) row.push_back(figure(column[i]));
    return row;
  });
  return table.text();
}

std::string probability_table(const RateReport& report) {
  Cells header{"node"};
  std::vector<std::vector<RelayedKind>> kinds;
  std::vector<std::vector<AlohaMix>> columns;
  for (const Choice& choice : report.choices) {
    const Point& point = choice.point;
    if (!is_aloha(point.scheme)) continue;
    header.push_back(fmt::format("{}: own", name_of(point.scheme)));
    kinds.push_back(relayed_kinds(report.network, point.scheme));
    for (const RelayedKind& kind : kinds.back()) header.back().append(" ").append(kind.heading);
    columns.push_back(aloha_mixes(report.network, point.scheme, point.rates(), point.duty_factors));
  }
  if (columns.empty()) return {};
  Table table(header);
  table.add_each(report.network.node_count(), [&](std::size_t node) {
    Cells row{report.network.topology().name_of(static_cast<NodeIndex>(node))};
    for (std::size_t c = 0; c < columns.size(); ++c) {
      row.push_back(fmt::format("{:.4f}", columns[c][node].source()));
      for (const RelayedKind& kind : kinds[c])
        row.back() += fmt::format(" {:.4f}", kind.share(columns[c][node]));
    }
    return row;
  });
  return "\nALOHA probabilities p: whether a packet that a node sends is its own or relayed.\n" +
         table.text();
}

}  // namespace

std::string to_text(const RateReport& report, const TextStyle& /*style*/) {
  std::string text = capacity_text(report) + describe_network(report.network) + '\n' +
                     paragraph(heading(report)) + rate_table(report) + remarks(report) +
                     radio_text(report) + routes_text(report);
  if (!equal_rates(report)) {
    text += "\nEach source's rate, in packets per slot:\n" +
            by_scheme(
                report, "source", [](int j) { return std::to_string(j + 1); },
                [](const Point& point) { return point.rates(); });
  }
  text +=
      "\nDuty factors: the share of time that each node sends (pure-aloha: packets begun per "
      "slot).\n" +
      by_scheme(
          report, "node", [&](NodeIndex node) { return report.network.topology().name_of(node); },
          [](const Point& point) { return point.duty_factors; });
  return text + idle_effort_text(report) + probability_table(report) + schedules_text(report);
}

}  // namespace tandemcap::io
