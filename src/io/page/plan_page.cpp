#include <fmt/format.h>

#include <algorithm>

#include "io/captions.hpp"
#include "io/page/explorer.hpp"
#include "io/page/timeline_data.hpp"
#include "io/pages.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/plan_writers.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

std::string on_counts(const PlanReport& report) {
  std::string text = fmt::format(
      "Move a node's clock, and the collisions move. Beside each slider are the packets of a "
      "frame that reach a neighbour without a collision, counted afresh, and those that the "
      "code needs there{}.",
      report.setting.network.radios().lossy() ? " after the losses" : "");
  if (report.plan.schedule.random)
    text += " This is the first frame: the sequences are random, and later frames differ.";
  if (report.plan.stretch > 1)
    text += " Slots are shown before stretching, so the counts are of one lane.";
  return text;
}

void add_promises(const PlanReport& report, Page& page) {
  const Units& units = report.setting.units;
  const Promises& promises = report.promises;
  page.heading("What it promises");
  if (const auto remark = units_remark(units)) page.paragraph(*remark);
  for (const std::string& fact : plan_facts(report)) page.paragraph(fact);
  page.paragraph(fmt::format("Start-up takes {}, and no buffer holds more than {}.",
                             slots_text(promises.start_up_slots, units),
                             counted(std::ranges::max(promises.buffer_packets), "packet")));
  std::vector<PageRow> rows{{"source", rate_unit(units), "worst delay", ""}};
  for (std::size_t j = 0; j < report.rates.size(); ++j) {
    rows.push_back({std::to_string(j + 1),
                    figure(rate_in_units(report.rates[j], units, promises.header_bytes)),
                    report.rates[j] == 0 ? "silent" : slots_text(promises.delay_slots[j], units),
                    shortened(report.setting.network.sources()[j].name, 60)});
  }
  page.table("rates", rows);
}

void add_node_figures(const PlanReport& report, Page& page) {
  const Network& network = report.setting.network;
  const Units& units = report.setting.units;
  const std::vector<double> sending = sending_shares(report.plan);
  std::vector<PageRow> rows{{"node", "sends", "listens", "buffer"}};
  if (report.duty)
    rows[0].insert(rows[0].end(), {"most of any " + window_text(report.duty->window_slots, units),
                                   "longest burst"});
  for (NodeIndex node = 0; node < network.node_count(); ++node) {
    PageRow& row = rows.emplace_back(
        PageRow{shortened(network.topology().name_of(node), 60), share_text(sending[node]),
                share_at_most(report.promises.listening[node]),
                packets_text(report.promises.buffer_packets[node], units)});
    if (!report.duty) continue;
    const std::optional<std::int64_t> burst = report.duty->longest_burst[node];
    row.insert(row.end(), {share_at_most(report.duty->worst_window[node]),
                           burst ? slots_text(*burst, units) : "endless"});
  }
  page.table("nodes", rows);
}

Stop frontier_stop(const FrontierReport& report, const FrontierPoint& point) {
  const Units& units = report.setting.units;
  const double rate =
      rate_in_units(point.rates[shown_source(report).value_or(0)], units, point.header_bytes);
  return {
      .title = slots_text(std::ranges::max(point.delay_slots), units),
      .readings = {
          {{},
           {figure(rate), share_text(point.share), slots_text(point.period * point.stretch, units),
            packets_text(point.buffer_packets, units),
            point.stretch == 1 ? "none" : fmt::format("by {}", point.stretch),
            counted(point.header_bytes, "byte"), std::string(name_in(code_names, point.code)),
            std::string(name_in(plan_family_names, point.family)), share_text(point.busiest)}}}};
}

}  // namespace

std::string to_html(const PlanReport& report) {
  Page page(page_title("A plan", "for", report.setting.network));
  page.describe(report.setting.network);
  page.warnings(report.warnings);
  if (const auto looser = report.choice ? report.choice->loosened_from : std::nullopt) {
    page.paragraph(
        fmt::format("The tolerance was loosened from {:g}% to {:g}%, for a plan that can be "
                    "simulated in about a minute.",
                    100 * *looser, 100 * report.choice->tolerance));
  }
  page.paragraph(on_counts(report));
  page.begin_view();
  page.picture(to_svg(report));
  page.end_view(schedule_data(report));
  add_promises(report, page);
  add_node_figures(report, page);
  return page.finish(to_text(report));
}

std::string to_html(const FrontierReport& report) {
  const Chart chart = frontier_chart(report);
  Explorer explorer{
      .subject = "Worst delay",
      .columns = {chart.y.label, report.rates_given ? "Share of the rates" : "Share of the best",
                  "Period", "Largest buffer", "Stretch", "Header", "Code", "Sequences",
                  "The busiest node sends"},
      .start = report.points.size() - 1,
      .guide = Guide::column};
  const Series& plans = *std::ranges::find(chart.series, true, &Series::dots);
  for (std::size_t i = 0; i < report.points.size(); ++i) {
    Stop& stop = explorer.stops.emplace_back(frontier_stop(report, report.points[i]));
    stop.readings.front().at = place_on(chart, plans.points.at(i));
    if (i < report.commands.size()) stop.arguments = report.commands[i];
  }
  Page page(chart.title);
  page.describe(report.setting.network);
  page.warnings(report.warnings);
  page.begin_view();
  page.chart(chart);
  page.end_view(explorer_data(explorer, chart.series));
  return page.finish(to_text(report));
}

}  // namespace tandemcap::io
