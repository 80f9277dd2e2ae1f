#include "io/figures.hpp"

#include <algorithm>
#include <cmath>

#include "io/draw/chart.hpp"
#include "io/draw/network_picture.hpp"
#include "io/draw/timeline.hpp"
#include "io/plan_writers.hpp"

// Which picture each result has.
namespace tandemcap::io {

std::string to_svg(const RateReport& report, const FigureStyle& style) {
  return draw_in_svg(rate_picture(report, most_svg_nodes, "SVG", pixels_across(style)), style);
}

std::string to_tex(const RateReport& report, const FigureStyle& style) {
  // By default it fits the text of a page.
  const double width = pixels_across(style).value_or(report.network.node_count() > 30 ? 780 : 560);
  return draw_in_tex(rate_picture(report, most_tex_nodes, "TeX", width), style);
}

std::string to_svg(const Region& region, const FigureStyle& style) {
  return draw_in_svg(region_chart(region, outline_of(region)), style);
}

std::string to_tex(const Region& region, const FigureStyle& style) {
  return draw_in_tex(region_chart(region, outline_of(region)), style);
}

std::string to_svg(const Sweep& sweep, const FigureStyle& style) {
  return draw_in_svg(sweep_chart(sweep), style);
}

std::string to_tex(const Sweep& sweep, const FigureStyle& style) {
  return draw_in_tex(sweep_chart(sweep), style);
}

std::string to_svg(const FrontierReport& report, const FigureStyle& style) {
  return draw_in_svg(frontier_chart(report), style);
}

std::string to_tex(const FrontierReport& report, const FigureStyle& style) {
  return draw_in_tex(frontier_chart(report), style);
}

std::string to_svg(const Verification& verification, const FigureStyle& style) {
  if (const auto& region = verification.region)
    return draw_in_svg(region_chart(*region, outline_of(*region), verification.checks), style);
  const double room = std::clamp((pixels_across(style).value_or(1000) - 136) / 864, 0.1, 1.0);
  return draw_in_svg(
      trial_timeline(verification, {std::lround(432 * room), std::lround(36 * room)}), Hover::notes,
      style);
}

std::string to_svg(const SequenceReport& report, const FigureStyle& style) {
  return draw_in_svg(schedule_timeline(report.schedule), Hover::notes, style);
}

std::string to_svg(const Region& region) { return to_svg(region, {}); }
std::string to_svg(const SequenceReport& report) { return to_svg(report, {}); }
std::string to_svg(const Verification& verification) { return to_svg(verification, {}); }
std::string to_svg(const Sweep& sweep) { return to_svg(sweep, {}); }
std::string to_svg(const PlanReport& report) { return to_svg(report, {}); }
std::string to_svg(const FrontierReport& report) { return to_svg(report, {}); }
std::string to_tex(const Region& region) { return to_tex(region, {}); }
std::string to_tex(const Sweep& sweep) { return to_tex(sweep, {}); }
std::string to_tex(const FrontierReport& report) { return to_tex(report, {}); }

}  // namespace tandemcap::io
