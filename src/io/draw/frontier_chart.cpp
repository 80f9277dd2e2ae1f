#include <fmt/format.h>

#include <algorithm>

#include "io/captions.hpp"
#include "io/draw/chart.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/strings.hpp"
#include "network/source_phrase.hpp"

namespace tandemcap::io {
namespace {

/// All that the plans' figures assume.
std::vector<Remark> setting_remarks(const FrontierReport& report) {
  const PlanSetting& setting = report.setting;
  const Radios& radios = setting.network.radios();
  std::vector<Remark> remarks{{setting.asynchronous
                                   ? "No slot clock, but clocks of one speed: periods are "
                                     "stretched by guard slots, which the rates count."
                                   : "The plans need a slot clock."}};
  if (auto remark = units_remark(setting.units)) remarks.push_back({std::move(*remark)});
  if (const std::string summary = radios_summary(radios); !summary.empty())
    remarks.push_back({"Radios: " + summary + '.'});
  if (radios.lossy() ||
      std::ranges::count(report.points, PlanFamily::random, &FrontierPoint::family) > 0)
    remarks.push_back(
        {fmt::format("A link loses a codeword with a chance of at most {}.", setting.frame_error)});
  return remarks;
}

}  // namespace

Chart frontier_chart(const FrontierReport& report) {
  if (report.setting.stream) return stream_frontier_chart(report);
  const Units& units = report.setting.units;
  const Network& network = report.setting.network;
  const std::optional<int> shown = shown_source(report);
  Series steps{"the best found within that delay", {}, {.letter = '.'}};
  Series plans{"a plan", {}, {.letter = 'o', .weight = 0}, true};
  double fastest = 0;
  for (const FrontierPoint& point : report.points) {
    const std::int64_t delay = std::ranges::max(point.delay_slots);
    const double x = units.seconds(delay).value_or(static_cast<double>(delay));
    const double y = rate_in_units(point.rates[shown.value_or(0)], units, point.header_bytes);
    fastest = std::max(fastest, y);
    // A plan stays the best until the next one fits.
    if (!steps.points.empty()) steps.points.push_back({x, steps.points.back().y});
    steps.points.push_back({x, y});
    plans.points.push_back({x,
                            y,
                            {"period " + counted(point.period, "slot"),
                             fmt::format("{} {}", figure(y), rate_unit(units)),
                             "worst delay " + slots_text(delay, units),
                             "largest buffer " + packets_text(point.buffer_packets, units)}});
  }
  const double least = steps.points.front().x;
  const double most = steps.points.back().x;
  const std::string delay_label = units.slot_seconds ? "Worst delay (s)" : "Worst delay (slots)";
  return {.title = fmt::format("Rate against delay{}{}", network.name().empty() ? "" : " on ",
                               shortened(name_in_words(network.name()), 60)),
          .x = most >= 10 * least ? logarithmic_axis(delay_label, least, most)
                                  : linear_axis(delay_label, 0, most),
          .y = linear_axis(
              fmt::format("Rate{} ({})",
                          shown ? " of " + shortened(source_phrase(network, *shown), 80) : "",
                          rate_unit(units)),
              0, fastest),
          .series = {std::move(plans), std::move(steps)},
          .remarks = setting_remarks(report)};
}

}  // namespace tandemcap::io
