#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "io/captions.hpp"
#include "io/draw/chart.hpp"
#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/strings.hpp"
#include "io/write/stream_phrases.hpp"
#include "io/write/table.hpp"

namespace tandemcap::io {
namespace {

/// The fastest source stands for a plan.
double stream_rate_of(const StreamFrontierReport::Stop& stop) {
  return std::ranges::max(stop.tested.plan.rates);
}

Chart stream_frontier_chart(const StreamFrontierReport& report) {
  const Units& units = report.context.units;
  const std::string name = name_in_words(report.context.setting.network.name());
  Series medians{"median", {}, {.letter = 'm'}, true};
  Series tails{"99th percentile",
               {},
               {.colour = "D55E00", .dashes = {4, 2}, .letter = 'p', .terminal_colour = 31},
               true};
  for (const StreamFrontierReport::Stop& stop : report.stops) {
    const double y =
        rate_in_units(stream_rate_of(stop), units, report.context.setting.header_bytes());
    const auto add = [&](Series& series, std::int64_t delay) {
      series.points.push_back({units.seconds(delay).value_or(static_cast<double>(delay)),
                               y,
                               {fmt::format("{} {}", figure(y), rate_unit(units)),
                                fmt::format("{} {}", series.label, slots_text(delay, units)),
                                fmt::format("window {}", stop.tested.plan.window)}});
    };
    add(medians, stop.tested.measures.slowest().median);
    add(tails, stop.tested.measures.slowest().p99);
  }
  const ChartPoint last = tails.points.back();
  std::vector<Remark> remarks{{fmt::format("Each plan delivers {:.8g}% of each source's packets.",
                                           100 * report.context.setting.delivery)}};
  const std::vector<std::string> setting = stream_setting_lines(report.context);
  for (const std::string& line : std::span(setting).subspan(1)) remarks.push_back({line + '.'});
  return {.title = fmt::format("The stream code's rate against delay{}{}",
                               name.empty() ? "" : " on ", shortened(name, 60)),
          .x = linear_axis(units.slot_seconds ? "Measured delay (s)" : "Measured delay (slots)", 0,
                           last.x),
          .y = linear_axis(fmt::format("Rate ({})", rate_unit(units)), 0, last.y),
          .series = {std::move(medians), std::move(tails)},
          .remarks = std::move(remarks)};
}

}  // namespace

std::string to_text(const StreamFrontierReport& report, const TextStyle& style) {
  Table table({"rate", "window", "delivered", "median", "p99", "busiest sends"});
  std::string commands;
  for (const StreamFrontierReport::Stop& stop : report.stops) {
    const StreamMeasures& measures = stop.tested.measures;
    table.add({figure(stream_rate_of(stop)), std::to_string(stop.tested.plan.window),
               delivery_text(measures.least_delivery()), std::to_string(measures.slowest().median),
               std::to_string(measures.slowest().p99), share_text(measures.busiest())});
    commands += "  " + printable(stop.command) + '\n';
  }
  return stream_setting_text(report.context) +
         paragraph(fmt::format("Plans of the stream code that deliver {:.8g}%, up to the highest "
                               "rate found. Rates are "
                               "the fastest source's, in packets per slot. Delays are the slowest "
                               "source's, in slots: "
                               "they are measured, and are no guarantee.",
                               100 * report.context.setting.delivery)) +
         '\n' + table.text() + '\n' + draw_in_terminal(stream_frontier_chart(report), style) +
         "To take one:\n" + commands;
}

std::string to_svg(const StreamFrontierReport& report, const FigureStyle& style) {
  return draw_in_svg(stream_frontier_chart(report), style);
}

std::string to_tex(const StreamFrontierReport& report, const FigureStyle& style) {
  return draw_in_tex(stream_frontier_chart(report), style);
}

}  // namespace tandemcap::io
