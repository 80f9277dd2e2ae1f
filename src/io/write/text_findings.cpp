#include "io/write/text_findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "io/captions.hpp"
#include "io/finding.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"
#include "io/write/table.hpp"

namespace tandemcap::io {
namespace {

std::string answer(const RateReport& report, const Choice& choice) {
  const std::string_view code = report.nested_reaches(choice) ? "nested" : "steered";
  const std::string reached = figure(choice.score);
  const std::string bound = figure(choice.score_bound);
  const Topology& topology = report.network.topology();
  if (topology.has_cycles()) {
    return fmt::format(
        "On these routes the nested code reaches {} {}{}. That bound covers only {}.", reached,
        score_unit(report),
        choice.proved() ? ", which meets its upper bound" : ", under an upper bound of " + bound,
        bound_scope);
  }
  if (choice.proved()) {
    return fmt::format("The capacity is {} {}, reached by the {} code.", reached,
                       score_unit(report), code);
  }
  if (choice.searched()) {
    return fmt::format(
        "The best found is {} {}, reached by the {} code. It is not proved to be the best, but "
        "nothing passes {}.",
        reached, score_unit(report), code, bound);
  }
  return fmt::format("The capacity lies between {} and {} {}. The {} code reaches the first; {}.",
                     reached, bound, score_unit(report), code,
                     !topology.is_line() ? "off lines, it is known only where that meets the bound"
                     : report.network.radios().lossy()
                         ? "with loss, it is known only where that meets the bound"
                         : "the bound did not close");
}

/// A score that is not proved is shown as the range that holds it.
std::string score_text(const Choice& choice) {
  return choice.proved()
             ? figure(choice.score)
             : fmt::format("{} to {}", figure(choice.score), figure(choice.score_bound));
}

std::string cost_text(const Choice& choice, const Choice& ideal) {
  const auto percent = [](double score, double whole) {
    return fmt::format("{:.1f}%", 100 * radio_cost(score, whole));
  };
  if (choice.proved() && ideal.proved()) return percent(choice.score, ideal.score);
  return fmt::format("{} to {}", percent(choice.score_bound, ideal.score),
                     percent(choice.score, ideal.score_bound));
}

}  // namespace

bool equal_rates(const RateReport& report) {
  return report.objective == Objective::symmetric &&
         std::ranges::all_of(report.weights, [](double weight) { return weight == 1; });
}

std::string capacity_text(const RateReport& report) {
  if (report.at_capacity() == nullptr) return {};
  const Choice& capacity = *report.at_capacity();
  return paragraph(answer(report, capacity)) +
         paragraph(fmt::format("{} bottleneck is {}.",
                               capacity.proved() ? "The" : "At the rate reached, the",
                               finding_of(report.network, capacity.point).clause)) +
         '\n';
}

std::string radio_text(const RateReport& report) {
  if (!report.radio_costs) return {};
  const auto& [ideal, alone] = *report.radio_costs;
  const Choice& leading = report.leading();
  Table table({"radios", std::string(score_name(report.objective)), "cost"});
  table.add({"ideal", score_text(ideal)});
  for (const RadioCosts::Alone& each : alone) {
    table.add(
        {radios_summary(each.radios), score_text(each.choice), cost_text(each.choice, ideal)});
  }
  if (alone.size() > 1) table.add({"together", score_text(leading), cost_text(leading, ideal)});
  std::string text = fmt::format(
      "\nWhat the radios cost against ideal ones, for the scheme {}:\n{}",
      scheme_label(leading.point.scheme, report.network.topology().has_cycles()), table.text());
  if (report.at_capacity() != nullptr || leading.point.capped_nodes.empty()) return text;
  return text + paragraph(fmt::format("The bottleneck is {}.",
                                      finding_of(report.network, leading.point).clause));
}

std::string common_clock_text(const RateReport& report) {
  if (report.with_common_clock.empty()) return {};
  const Choice& plain = report.with_common_clock.front();
  const Choice& coded = report.with_common_clock.back();
  const auto gain = [&](const Choice& choice) {
    return fmt::format("{} ({:+.0f}%) with {}{}", figure(choice.score),
                       std::round(100 * (choice.score / report.leading().score - 1)) + 0.0,
                       name_of(choice.point.scheme),
                       best_found_mark(choice.point.scheme, choice.proved()));
  };
  return paragraph(
      fmt::format("A common clock would give {}{}.", gain(plain),
                  bounds_meet(plain.score, coded.score) ? "" : ", and " + gain(coded)));
}

std::string routes_text(const RateReport& report) {
  if (!report.route_gain) return {};
  const Network& network = report.network;
  std::string gain = '\n' + paragraph(route_gain_text(network, *report.route_gain) + '.');
  if (!network.topology().has_cycles()) return gain;
  Table table({"source", "", "route"});
  constexpr std::size_t most_routes = 200;
  const auto row = [&](std::size_t j) {
    const auto source = static_cast<int>(j);
    std::string route;
    std::optional<NodeIndex> end;
    for (const Hop& hop : network.route_of(source)) {
      if (hop.from != end)
        route.append(end ? ", " : "").append(network.topology().name_of(hop.from));
      route.append("->").append(network.topology().name_of(hop.to));
      end = hop.to;
    }
    const bool moved = std::ranges::binary_search(report.route_gain->moved_sources, source);
    return Cells{std::to_string(j + 1), moved ? "new" : "", shortened(route, 400)};
  };
  table.add_each(network.source_count(), row, most_routes);
  return gain + table.text();
}

std::string schedules_text(const RateReport& report) {
  const Topology& topology = report.network.topology();
  std::string text;
  for (const Choice& choice : report.choices) {
    const TdmaSchedule& schedule = choice.point.schedule;
    if (schedule.empty()) continue;
    Table table({"share", "who sends to whom"});
    table.add_each(schedule.size(), [&](std::size_t k) {
      std::string sends;
      for (const Transmission& send : schedule[k].sends) {
        sends.append(sends.empty() ? "" : "  ").append(topology.name_of(send.node));
        for (const NodeIndex& to : send.to)
          sends.append(&to == send.to.data() ? "->" : ",").append(topology.name_of(to));
      }
      return Cells{figure(schedule[k].share), shortened(sends, 84)};
    });
    text += fmt::format("\nThe schedule of {}{}, with {}:\n{}", name_of(choice.point.scheme),
                        best_found_mark(choice.point.scheme, choice.proved()),
                        schedule.size() == 1 ? "one kind of slot"
                                             : fmt::format("{} kinds of slot", schedule.size()),
                        table.text());
  }
  return text;
}

std::string idle_effort_text(const RateReport& report) {
  if (!report.idle_effort) return {};
  const auto [node, enough] = *report.idle_effort;
  return paragraph(fmt::format(
      "Node {} sends {} of the time, where {:.2g} would cost only {:g}% of the rate. "
      "For a schedule "
      "that spares the battery, use `tandemcap plan`.",
      report.network.topology().name_of(node), figure(report.leading().point.duty_factors[node]),
      enough, 100 * IdleEffort::trace));
}

}  // namespace tandemcap::io
