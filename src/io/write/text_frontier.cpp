#include <fmt/format.h>

#include <algorithm>

#include "io/draw/chart.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/plan_writers.hpp"
#include "io/write/table.hpp"
#include "io/write/text_plan.hpp"

namespace tandemcap::io {
namespace {

/// Drops, again and again, the plan that gains least on the one before it. The ends stay.
std::vector<const FrontierPoint*> telling_points(const std::vector<FrontierPoint>& points) {
  constexpr std::size_t most_rows = 30;
  std::vector<const FrontierPoint*> kept;
  kept.reserve(points.size());
  for (const FrontierPoint& point : points) kept.push_back(&point);
  while (kept.size() > most_rows) {
    const auto gain = [&](std::size_t i) { return kept[i]->share - kept[i - 1]->share; };
    std::size_t least = 1;
    for (std::size_t i = 2; i + 1 < kept.size(); ++i) {
      if (gain(i) < gain(least)) least = i;
    }
    kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(least));
  }
  return kept;
}

bool is_random(const FrontierPoint& point) { return point.family == PlanFamily::random; }

/// The titles, or with a point its row.
Cells cells_of(const FrontierReport& report, const FrontierPoint& point, bool titles) {
  const PlanSetting& setting = report.setting;
  const Units& units = setting.units;
  const double rate = point.rates[shown_source(report).value_or(0)];
  const std::int64_t delay = std::ranges::max(point.delay_slots);
  Cells cells;
  const auto add = [&](std::string title, std::string cell) {
    cells.push_back(titles ? std::move(title) : std::move(cell));
  };
  add("period", std::to_string(point.period));
  if (setting.asynchronous) add("stretch", std::to_string(point.stretch));
  if (setting.network.radios().lossy()) add("span", std::to_string(point.span));
  if (setting.scheme == Scheme::capacity) add("code", std::string(name_in(code_names, point.code)));
  if (std::ranges::any_of(report.points, is_random))
    add("family", std::string(name_in(plan_family_names, point.family)));
  add("rate", figure(rate));
  if (units.slot_seconds)
    add(rate_unit(units), figure(rate_in_units(rate, units, point.header_bytes)));
  add(report.rates_given ? "of --rates" : "of the best", share_text(point.share));
  add("worst delay", std::to_string(delay));
  if (const auto seconds = units.seconds(delay)) add("", duration_text(*seconds));
  add("busiest sends", share_text(point.busiest));
  if (point.worst_window) add("window", share_at_most(*point.worst_window));
  add("buffer", std::to_string(point.buffer_packets));
  if (const auto bytes = units.bytes(point.buffer_packets)) add("bytes", std::to_string(*bytes));
  if (!report.commands.empty()) add("command", report.commands[&point - report.points.data()]);
  return cells;
}

}  // namespace

std::string to_text(const FrontierReport& report, const TextStyle& style) {
  const std::vector<const FrontierPoint*> points = telling_points(report.points);
  const std::optional<int> source = shown_source(report);
  Table table(cells_of(report, report.points.front(), true));
  for (const FrontierPoint* point : points) table.add(cells_of(report, *point, false));

  std::string text = setting_text(report.setting);
  text += paragraph(fmt::format(
      "Plans that no other found beats in both rate and delay{}. They need {}. Rates are {} "
      "in packets per slot, delays are in slots, and the largest buffer is in packets.",
      points.size() < report.points.size()
          ? fmt::format(" ({} of {}; --json has all)", points.size(), report.points.size())
          : "",
      report.setting.asynchronous ? "no slot clock, but clocks of one speed" : "a slot clock",
      source ? fmt::format("those of source {},", *source + 1) : "each source's,"));
  const PlanSetting& setting = report.setting;
  if (setting.network.radios().lossy() || std::ranges::any_of(report.points, is_random)) {
    text += paragraph(fmt::format("{} link loses a codeword with a chance of at most {}.",
                                  setting.network.radios().lossy() ? "A" : "On random sequences a",
                                  setting.frame_error));
  }
  if (const auto window = stated_window(setting.network.radios(), setting.units.slot_seconds)) {
    text += fmt::format("The window is the most that a node sends in any {}.\n",
                        window_text(*window, setting.units));
  }
  return text + '\n' + table.text() + '\n' + draw_in_terminal(frontier_chart(report), style);
}

}  // namespace tandemcap::io
