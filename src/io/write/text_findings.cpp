#include "io/write/text_findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "io/finding.hpp"
#include "io/phrases.hpp"
#include "io/write/table.hpp"

namespace tandemcap::io {
namespace {

/// What the score of the capacity is a measure of.
std::string unit_of(const RateReport& report) {
  const bool weighted =
      std::ranges::any_of(report.weights, [](double weight) { return weight != 1; });
  switch (report.objective) {
    case Objective::proportional:
      return fmt::format("packets per slot as the {}geometric mean of the rates",
                         weighted ? "weighted " : "");
    case Objective::sum:
      return fmt::format("packets per slot in {}total", weighted ? "weighted " : "");
    case Objective::symmetric:
      break;
  }
  if (weighted) return fmt::format("x ({}) packets per slot", figures(report.weights));
  return report.weights.size() == 1 ? "packets per slot" : "packets per slot for each source";
}

std::string answer(const RateReport& report, const Choice& choice) {
  const std::string_view code = report.nested_reaches(choice) ? "nested" : "steered";
  const std::string reached = figure(choice.score);
  const std::string bound = figure(choice.score_bound);
  if (choice.proved()) {
    return fmt::format("The capacity is {} {}, reached by the {} code.", reached, unit_of(report),
                       code);
  }
  if (choice.searched()) {
    return fmt::format(
        "The best found is {} {}, reached by the {} code. It is not proved to be the best, but "
        "nothing passes {}.",
        reached, unit_of(report), code, bound);
  }
  return fmt::format("The capacity lies between {} and {} {}. The {} code reaches the first; {}.",
                     reached, bound, unit_of(report), code,
                     report.network.radios().lossy()
                         ? "with loss, it is known only where that meets the outer bound"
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
    return fmt::format("{:.1f}%", 100 * std::max(0.0, 1 - score / whole));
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

std::string_view score_name(Objective objective) {
  if (objective == Objective::symmetric) return "rate";
  return objective == Objective::sum ? "total" : "mean";
}

std::string capacity_text(const RateReport& report) {
  if (!report.at_capacity) return {};
  const Choice& capacity = *report.at_capacity;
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
  std::string text =
      fmt::format("\nWhat the radios cost against the ideal line, for the scheme {}:\n{}",
                  name_of(leading.point.scheme), table.text());
  if (report.at_capacity || leading.point.capped_nodes.empty()) return text;
  return text + paragraph(fmt::format("The bottleneck is {}.",
                                      finding_of(report.network, leading.point).clause));
}

std::string idle_effort_text(const RateReport& report) {
  if (!report.idle_effort) return {};
  const auto [node, enough] = *report.idle_effort;
  return paragraph(
      fmt::format("Node {} sends {} of the time, where {:.2g} would cost only {:g}% of the rate. "
                  "For a schedule "
                  "that spares the battery, use `tandemcap plan`.",
                  node + 1, figure(report.leading().point.duty_factors[node]), enough,
                  100 * IdleEffort::trace));
}

}  // namespace tandemcap::io
