#include <fmt/format.h>

#include <algorithm>

#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/plan_writers.hpp"
#include "io/strings.hpp"
#include "io/write/plan_rows.hpp"
#include "io/write/table.hpp"
#include "io/write/text_plan.hpp"

namespace tandemcap::io {
namespace {

Cells column_titles(const PlanReport& report) {
  const Units& units = report.setting.units;
  const auto& sources = report.setting.network.sources();
  Cells titles{"node", report.duty ? "duty" : "duty factor", ""};
  if (report.duty) titles.insert(titles.end(), {"window", "burst"});
  titles.insert(titles.end(), {"listening", "buffer"});
  if (units.payload_bytes) titles.emplace_back("bytes");
  titles.insert(titles.end(), {"source", "rate"});
  if (units.slot_seconds) titles.push_back(rate_unit(units));
  titles.emplace_back(report.duty ? "max delay" : "worst delay");
  const bool named =
      std::ranges::any_of(sources, [](const Source& source) { return !source.name.empty(); });
  titles.emplace_back(named ? "name" : "");
  return titles;
}

Cells row_cells(const PlanReport& report, const std::vector<Fraction>& duty_factors, PlanRow row) {
  const Units& units = report.setting.units;
  const Promises& promises = report.promises;
  const Fraction duty = duty_factors[row.node];
  const std::int64_t buffer = promises.buffer_packets[row.node];
  Cells cells{shortened(report.setting.network.topology().name_of(row.node), 24), duty.text(),
              share_text(duty.value() * stretch_efficiency(report.plan.stretch))};
  if (report.duty) {
    const std::optional<std::int64_t> burst = report.duty->longest_burst[row.node];
    cells.insert(cells.end(), {share_at_most(report.duty->worst_window[row.node]),
                               burst ? std::to_string(*burst) : "endless"});
  }
  cells.insert(cells.end(), {share_at_most(promises.listening[row.node]), std::to_string(buffer)});
  if (const auto bytes = units.bytes(buffer)) cells.push_back(std::to_string(*bytes));
  if (!row.first_of_node) std::fill(cells.begin() + 1, cells.end(), "");
  if (!row.source) return cells;

  const int j = *row.source;
  cells.insert(cells.end(), {std::to_string(j + 1), figure(report.rates[j])});
  if (units.slot_seconds)
    cells.push_back(figure(rate_in_units(report.rates[j], units, promises.header_bytes)));
  const std::optional<double> seconds = units.seconds(promises.delay_slots[j]);
  cells.push_back(report.rates[j] == 0 ? "silent"
                  : seconds            ? duration_text(*seconds)
                                       : std::to_string(promises.delay_slots[j]));
  cells.push_back(shortened(report.setting.network.sources()[j].name, 30));
  return cells;
}

template <class Values>
int largest(const Values& values) {
  return static_cast<int>(std::ranges::max_element(values) - values.begin());
}

/// The worst of each column, which a long table may have left out.
std::string extremes(const PlanReport& report) {
  const Units& units = report.setting.units;
  const Promises& promises = report.promises;
  const std::vector<double> sending = sending_shares(report.plan);
  const int slowest = largest(promises.delay_slots);
  const int busiest = largest(sending);
  const int fullest = largest(promises.buffer_packets);
  const auto name = [&](NodeIndex node) {
    return printable(report.setting.network.topology().name_of(node));
  };
  return fmt::format(
      "Start-up        {}\n"
      "Longest delay   {}, for source {}\n"
      "Largest buffer  {}, at node {}\n"
      "Busiest         node {}, which sends {} of the time\n",
      slots_text(promises.start_up_slots, units), slots_text(promises.delay_slots[slowest], units),
      slowest + 1, packets_text(promises.buffer_packets[fullest], units), name(fullest),
      name(busiest), share_text(sending[busiest]));
}

std::string aim_text(const PlanReport& report) {
  const Network& network = report.setting.network;
  if (report.plan.family == PlanFamily::given) return "most that these sequences guarantee";
  const std::string routes = network.topology().has_cycles() ? " on these routes" : "";
  if (report.setting.scheme == Scheme::nested || !network.topology().is_line())
    return "most that nested coding carries" + routes;
  return network.radios().lossy() ? "most that is known to be possible" : "capacity";
}

/// What the plan is the best of, and what else could be had.
std::string choice_text(const PlanReport& report, const PlanChoice& choice) {
  if (!choice.share && report.plan.family == PlanFamily::given)
    return "This is the shortest frame in which these sequences carry these rates.";
  if (!choice.share && !choice.limit) {
    return "This is the shortest plan found for these rates. To save battery, give --max-delay or "
           "--max-period: the plan that sends least within it is taken.";
  }
  if (!choice.share) {
    const bool spacing_tried = report.plan.headers || report.setting.network.radios().max_duty < 1;
    return std::string("Within the limit, no plan was found whose busiest node sends less.") +
           (spacing_tried ? ""
                          : " Any --max-duty also admits evenly spaced sequences, which may send "
                            "far less, but need headers.");
  }
  return fmt::format("The rates are {} of the {}. {}", share_text(std::min(1.0, *choice.share)),
                     aim_text(report),
                     choice.limit ? "None higher were found within the limit."
                                  : "--frontier shows what less delay would cost.");
}

}  // namespace

std::string setting_text(const PlanSetting& setting, std::string_view remark) {
  const std::string radios = radios_summary(setting.network.radios());
  return printable(network_summary(setting.network)).append(remark) + '\n' +
         (radios.empty() ? "" : "Radios: " + radios + '\n');
}

std::string to_text(const PlanReport& report, const TextStyle& /*style*/) {
  const PlanChoice choice = report.choice.value_or(PlanChoice{});
  std::string text = setting_text(
      report.setting, choice.loosened_from ? fmt::format("; tolerance loosened from {} to {}",
                                                         share_text(*choice.loosened_from),
                                                         share_text(choice.tolerance))
                                           : "");
  for (const std::string& fact : plan_facts(report)) text += paragraph(fact);

  const std::vector<PlanRow> rows = plan_rows(report.setting.network);
  const std::vector<Fraction> duty_factors = report.plan.schedule.duty_factors();
  Table table(column_titles(report));
  table.add_each(
      rows.size(), [&](std::size_t i) { return row_cells(report, duty_factors, rows[i]); }, 32);
  text += '\n' + table.text();
  if (report.duty) {
    text += fmt::format("  Each node's worst window of {}, and its longest burst in slots.\n",
                        window_text(report.duty->window_slots, report.setting.units));
  }
  text += report.setting.units.slot_seconds
              ? "  Buffers are in packets, and rates in packets per slot.\n\n"
              : "  Buffers are in packets, rates in packets per slot, and delays in slots.\n\n";
  text += extremes(report);
  if (report.choice) text += paragraph(choice_text(report, choice));
  return text;
}

std::string to_text(const PlanRefusal& refusal, const TextStyle& /*style*/) {
  return setting_text(refusal.setting) + paragraph(refusal.reason);
}

}  // namespace tandemcap::io
