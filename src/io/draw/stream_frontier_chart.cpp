#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "io/captions.hpp"
#include "io/draw/chart.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {

Chart stream_frontier_chart(const FrontierReport& report) {
  const Units& units = report.setting.units;
  const StreamSetting& stream = report.setting.stream.value();
  const std::string name = name_in_words(report.setting.network.name());
  Series medians{"median", {}, {.letter = 'm'}, true};
  Series tails{"99th percentile",
               {},
               {.colour = "D55E00", .dashes = {4, 2}, .letter = 'p', .terminal_colour = 31},
               true};
  for (const TestedStreamPlan& stop : report.stream_points) {
    // The fastest source stands for a plan.
    const double y = rate_in_units(std::ranges::max(stop.plan.rates), units, stream.header_bytes());
    const auto add = [&](Series& series, std::int64_t delay) {
      series.points.push_back({units.seconds(delay).value_or(static_cast<double>(delay)),
                               y,
                               {fmt::format("{} {}", figure(y), rate_unit(units)),
                                fmt::format("{} {}", series.label, slots_text(delay, units)),
                                fmt::format("window {}", stop.plan.window)}});
    };
    add(medians, stop.measures.slowest().median);
    add(tails, stop.measures.slowest().p99);
  }
  const ChartPoint last = tails.points.back();
  std::vector<Remark> remarks{
      {fmt::format("Each plan delivers {:.8g}% of each source's packets.", 100 * stream.delivery)}};
  const std::vector<std::string> setting = setting_lines(report.setting);
  for (const std::string& line : std::span(setting).subspan(1)) remarks.push_back({line + '.'});
  return {.title = fmt::format("The stream code's rate against delay{}{}",
                               name.empty() ? "" : " on ", shortened(name, 60)),
          .x = linear_axis(units.slot_seconds ? "Measured delay (s)" : "Measured delay (slots)", 0,
                           last.x),
          .y = linear_axis(fmt::format("Rate ({})", rate_unit(units)), 0, last.y),
          .series = {std::move(medians), std::move(tails)},
          .remarks = std::move(remarks)};
}

}  // namespace tandemcap::io
