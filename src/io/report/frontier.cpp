#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/captions.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/report/common.hpp"
#include "io/report/reports.hpp"
#include "io/report/stream.hpp"
#include "network/source_phrase.hpp"

namespace tandemcap::io {
namespace {

/// Drops, again and again, the plan that gains least on the one before it. The ends stay.
std::vector<std::size_t> telling_points(const std::vector<FrontierPoint>& points) {
  constexpr std::size_t most_rows = 10;
  std::vector<std::size_t> kept(points.size());
  std::iota(kept.begin(), kept.end(), 0);
  while (kept.size() > most_rows) {
    const auto gain = [&](std::size_t i) {
      return points[kept[i]].share - points[kept[i - 1]].share;
    };
    std::size_t least = 1;
    for (std::size_t i = 2; i + 1 < kept.size(); ++i) {
      if (gain(i) < gain(least)) least = i;
    }
    kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(least));
  }
  return kept;
}

bool has_random_plans(const FrontierReport& report) {
  return std::ranges::count(report.points, PlanFamily::random, &FrontierPoint::family) > 0;
}

Table block_frontier_table(const FrontierReport& report, const std::vector<std::size_t>& shown) {
  const PlanSetting& setting = report.setting;
  const Units& units = setting.units;
  const int source = shown_source(report).value_or(0);
  const bool random = has_random_plans(report);
  Table table{.id = "plans", .brief_rows = shown.size()};
  for (const std::size_t index : shown) {
    const FrontierPoint& point = report.points[index];
    const std::int64_t delay = std::ranges::max(point.delay_slots);
    Cells& row = table.rows.emplace_back();
    const auto add = [&](std::string_view title, std::string_view cell) {
      if (table.rows.size() == 1) table.header.emplace_back(title);
      row.emplace_back(cell);
    };
    add("period", std::to_string(point.period));
    if (setting.asynchronous) add("stretch", std::to_string(point.stretch));
    if (setting.network.radios().lossy()) add("span", std::to_string(point.span));
    if (setting.scheme == Scheme::capacity) add("code", name_in(code_names, point.code));
    if (random) add("family", name_in(plan_family_names, point.family));
    add("rate", figure(point.rates[source]));
    if (units.slot_seconds)
      add(rate_unit(units), figure(rate_in_units(point.rates[source], units, point.header_bytes)));
    add(report.rates_given ? "of --rates" : "of the best", share_text(point.share));
    add("worst delay", std::to_string(delay));
    if (const auto seconds = units.seconds(delay)) add("", duration_text(*seconds));
    add("busiest sends", share_text(point.busiest));
    if (point.worst_window) add("window", share_at_most(*point.worst_window));
    add("buffer", std::to_string(point.buffer_packets));
    if (const auto bytes = units.bytes(point.buffer_packets)) add("bytes", std::to_string(*bytes));
    if (!report.commands.empty()) add("command", report.commands[index]);
  }
  return table;
}

Parts block_frontier(const FrontierReport& report) {
  const PlanSetting& setting = report.setting;
  const std::vector<std::size_t> shown = telling_points(report.points);
  const std::optional<int> source = shown_source(report);
  Table table = block_frontier_table(report, shown);
  table.caption = fmt::format(
      "Plans that no other found beats in both rate and delay{}. They need {}. Rates are {} in "
      "packets per slot, delays are in slots, and the largest buffer is in packets.",
      shown.size() < report.points.size()
          ? fmt::format(" ({} of {})", shown.size(), report.points.size())
          : "",
      setting.asynchronous ? "no slot clock, but clocks of one speed" : "a slot clock",
      source ? fmt::format("those of {},", shortened(source_phrase(setting.network, *source), 80))
             : "each source's,");
  Parts parts{std::move(table)};
  if (setting.network.radios().lossy() || has_random_plans(report)) {
    parts.emplace_back(fmt::format("{} link loses a codeword with a chance of at most {}.",
                                   setting.network.radios().lossy() ? "A" : "On random sequences a",
                                   setting.frame_error));
  }
  if (const auto window = stated_window(setting.network.radios(), setting.units.slot_seconds)) {
    parts.emplace_back(fmt::format("The window is the most that a node sends in any {}.",
                                   window_text(*window, setting.units)));
  }
  return parts;
}

Parts every_block_plan(const FrontierReport& report) {
  if (telling_points(report.points).size() == report.points.size()) return {};
  std::vector<std::size_t> all(report.points.size());
  std::iota(all.begin(), all.end(), 0);
  Table table = block_frontier_table(report, all);
  table.id = "every-plan";
  table.caption = "All of them:";
  return {std::move(table)};
}

Parts stream_frontier_plans(const FrontierReport& report) {
  Table table = stream_frontier_table(report);
  table.header.emplace_back("command");
  for (std::size_t i = 0; i < table.rows.size(); ++i) table.rows[i].push_back(report.commands[i]);
  table.brief_rows = 12;
  return {std::move(table)};
}

std::string frontier_answer(const FrontierReport& report) {
  const Units& units = report.setting.units;
  const bool stream = report.setting.stream.has_value();
  const std::size_t count = stream ? report.stream_points.size() : report.points.size();
  const auto offer = [&](std::size_t i) {
    const std::vector<double>& rates =
        stream ? report.stream_points[i].plan.rates : report.points[i].rates;
    const std::int64_t delay = stream ? report.stream_points[i].measures.slowest().p99
                                      : std::ranges::max(report.points[i].delay_slots);
    return fmt::format(
        "{} packets per slot{} with a {} of {}", figure(std::ranges::max(rates)),
        std::ranges::min(rates) < std::ranges::max(rates) ? " from its fastest source" : "",
        stream ? "99th percentile" : "worst delay", slots_text(delay, units));
  };
  if (count == 1) return fmt::format("The one plan found carries {}.", offer(0));
  return fmt::format(
      "Of {} plans, the one of least delay carries {}. The one of highest rate carries {}.", count,
      offer(0), offer(count - 1));
}

Parts frontier_in_terminal(const FrontierReport& report) {
  return terminal_chart(frontier_chart(report));
}

}  // namespace

Report report_of(const FrontierReport& frontier) {
  const bool stream = frontier.setting.stream.has_value();
  return {
      .title = frontier_chart(frontier).title,
      .answer = {frontier_answer(frontier)},
      .setting = setting_lines(frontier.setting),
      .sections = {view_section(frontier),
                   always("The plans", stream ? stream_frontier_plans : block_frontier, frontier),
                   always("", frontier_in_terminal, frontier).only_in(Medium::text),
                   in_details("", every_block_plan, frontier),
                   sources_section(frontier.setting.network)},
      .details = "any plans that are left out, and the sources",
      .warnings = frontier.warnings,
      .data = data_of(frontier)};
}

}  // namespace tandemcap::io
