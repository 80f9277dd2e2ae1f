#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/draw/chart.hpp"
#include "io/draw/svg.hpp"

namespace tandemcap::io {
namespace {

constexpr double line_width = 2;
constexpr std::string_view band_paint = R"(fill="#d3e3f0")";

std::string line_paint(LineStyle style) {
  const double width = line_width * style.weight;
  for (double& length : style.dashes) length *= width;
  std::string paint =
      fmt::format(R"(stroke="#{}" stroke-width="{}" stroke-linejoin="round")", style.colour, width);
  if (!style.dashes.empty())
    paint += fmt::format(R"( stroke-dasharray="{}")", fmt::join(style.dashes, " "));
  return paint;
}

constexpr double right_of_plot = 30;

/// The margin before the plot, if the axis's label may be so long.
double left_of_plot(const Chart& chart, double label_room) {
  return 48 + Lettering{Anchor::middle, 14, false, label_room}.extra_height(chart.y.label) +
         7.5 * static_cast<double>(chart.y.longest_tick_text());
}

/// To fill a figure of that width.
Spot plot_size(const Chart& chart, std::optional<double> width) {
  if (!width) return chart.square ? Spot{460, 460} : Spot{560, 360};
  Spot plot{0, *width};
  // A lower plot can break the label beside it into more lines, which take from its width.
  for (int round = 0; round < 3; ++round) {
    plot.x = std::max(120.0, *width - right_of_plot - left_of_plot(chart, plot.y + 40));
    plot.y = chart.square ? plot.x : std::max(0.64 * plot.x, std::min(plot.x, 220.0));
  }
  return plot;
}

/// The legend stands below the plot, where it can hide nothing.
class ChartPainter {
 public:
  ChartPainter(const Chart& chart, std::optional<double> width)
      : chart_(chart),
        plot_(plot_size(chart, width)),
        title_{Anchor::middle, 15, true, plot_.x + 40},
        y_label_{Anchor::middle, 14, false, plot_.y + 40},
        top_left_{left_of_plot(chart, y_label_.room), 44 + title_.extra_height(chart.title)},
        bottom_right_{top_left_.x + plot_.x, top_left_.y + plot_.y} {}

  std::string paint(const FigureStyle& style) {
    if (!chart_.band_inside.empty()) {
      std::vector<Spot> edge = spots(chart_.band_inside);
      std::ranges::reverse(edge);
      for (const ChartPoint& point : chart_.band_outside) edge.push_back(spot(point));
      svg_.polygon(edge, band_paint);
    }
    const double below_axes = axes();
    for (std::size_t i = 0; i < chart_.series.size(); ++i) curve(i);
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
      const Series& series = chart_.series[i];
      if (!series.symmetric) continue;
      begin_series(i);
      ring(spot(*series.symmetric), series.style.colour, series.symmetric->notes);
      svg_.end_group();
    }
    for (const auto& kind : verdict_names) {
      for (const Mark& entry : chart_.marks) {
        if (entry.verdict == kind.value) mark(spot(entry.point), entry.verdict, entry.point.notes);
      }
    }
    const double bottom = legend(below_axes);
    return svg_.finish({bottom_right_.x + right_of_plot, bottom}, chart_.title, style);
  }

 private:
  [[nodiscard]] Spot spot(const ChartPoint& point) const {
    return {std::lerp(top_left_.x, bottom_right_.x, chart_.x.share(point.x)),
            std::lerp(bottom_right_.y, top_left_.y, chart_.y.share(point.y))};
  }
  [[nodiscard]] std::vector<Spot> spots(const std::vector<ChartPoint>& points) const {
    std::vector<Spot> result(points.size());
    std::ranges::transform(points, result.begin(),
                           [&](const ChartPoint& point) { return spot(point); });
    return result;
  }

  /// A page shows and hides a series by this attribute.
  void begin_series(std::size_t index) {
    svg_.begin_group(fmt::format(R"(data-series="{}")", index));
  }

  /// Returns where the lettering below the plot ends.
  double axes() {
    constexpr std::string_view faint = R"(stroke="#000" stroke-opacity="0.04")";
    for (const double tick : chart_.x.minor_ticks()) {
      const double x = spot({tick, 0}).x;
      svg_.line({{x, top_left_.y}, {x, bottom_right_.y}}, faint);
    }
    for (const double tick : chart_.y.minor_ticks()) {
      const double y = spot({0, tick}).y;
      svg_.line({{top_left_.x, y}, {bottom_right_.x, y}}, faint);
    }
    constexpr std::string_view grid = R"(stroke="#000" stroke-opacity="0.1")";
    const double room = plot_.x / static_cast<double>(chart_.x.ticks.size() - 1);
    const auto labelled = static_cast<std::size_t>(
        std::ceil((10 + 7.5 * static_cast<double>(chart_.x.longest_tick_text())) / room));
    for (std::size_t i = 0; i < chart_.x.ticks.size(); ++i) {
      const double tick = chart_.x.ticks[i];
      const double x = spot({tick, 0}).x;
      svg_.line({{x, top_left_.y}, {x, bottom_right_.y}}, grid);
      if (i % labelled == 0)
        svg_.text({x, bottom_right_.y + 20}, chart_.x.tick_text(tick), {Anchor::middle});
    }
    const bool low_plot = plot_.y < 17 * static_cast<double>(chart_.y.ticks.size() - 1);
    for (std::size_t i = 0; i < chart_.y.ticks.size(); ++i) {
      const double tick = chart_.y.ticks[i];
      const double y = spot({0, tick}).y;
      svg_.line({{top_left_.x, y}, {bottom_right_.x, y}}, grid);
      if (!low_plot || i % 2 == 0)
        svg_.text({top_left_.x - 8, y + 4.5}, chart_.y.tick_text(tick), {Anchor::end});
    }
    svg_.rectangle(top_left_, bottom_right_, R"(class="frame" fill="none" stroke="#444")");
    const Spot centre{(top_left_.x + bottom_right_.x) / 2, (top_left_.y + bottom_right_.y) / 2};
    svg_.text({centre.x, 26}, chart_.title, title_);
    svg_.text({24, centre.y}, chart_.y.label, y_label_);
    const Spot label{centre.x, bottom_right_.y + 44};
    return label.y + svg_.text(label, chart_.x.label, {Anchor::middle, 14, true, title_.room});
  }

  void curve(std::size_t index) {
    const Series& series = chart_.series[index];
    begin_series(index);
    if (series.style.weight > 0 && !series.points.empty())
      svg_.line(spots(series.points), line_paint(series.style));
    for (const ChartPoint& point : series.points) {
      if (point.spread)
        whisker(spot({point.x, point.spread->low}), spot({point.x, point.spread->high}),
                series.style.colour);
    }
    for (const ChartPoint& point : series.crosses)
      cross(spot(point), series.style.colour, point.notes);
    // Unseen dots are there to be hovered over, so a few hundred will do.
    const std::size_t step = series.dots ? 1 : 1 + series.points.size() / 500;
    for (std::size_t i = 0; i < series.points.size(); i += step)
      dot(spot(series.points[i]), series, series.points[i].notes);
    svg_.end_group();
  }

  void dot(Spot at, const Series& series, const std::vector<std::string>& hover = {}) {
    if (!series.dots && hover.empty()) return;
    if (!series.dots) return svg_.circle(at, 4, R"(fill-opacity="0")", hover);
    const bool crowded = series.points.size() > 40;
    svg_.circle(at, crowded ? 1.6 : 3.5, fmt::format(R"(fill="#{}")", series.style.colour), hover);
  }

  void whisker(Spot low, Spot high, std::string_view colour) {
    constexpr Spot cap{3, 0};
    svg_.line({low - cap, low + cap, low, high, high - cap, high + cap},
              fmt::format(R"(stroke="#{}")", colour));
  }

  void cross(Spot at, std::string_view colour, const std::vector<std::string>& hover = {}) {
    svg_.line({at + Spot{-5, -5}, at + Spot{5, 5}, at, at + Spot{5, -5}, at + Spot{-5, 5}},
              fmt::format(R"(stroke="#{}" stroke-width="2")", colour));
    if (!hover.empty()) svg_.circle(at, 6, R"(fill-opacity="0")", hover);
  }

  void ring(Spot at, std::string_view colour, const std::vector<std::string>& hover = {}) {
    svg_.circle(at, 4.5, fmt::format(R"(fill="#fff" stroke="#{}" stroke-width="2")", colour),
                hover);
  }

  /// Shapes tell the verdicts apart in grey.
  void mark(Spot at, Verdict verdict, const std::vector<std::string>& hover = {}) {
    const auto [x, y] = at;
    switch (verdict) {
      case Verdict::confirmed:
        return svg_.circle(at, 2.3, R"(fill="#F0E442" stroke="#000" stroke-width="0.7")", hover);
      case Verdict::refuted:
        return svg_.polygon({{x - 7, y + 5}, {x + 7, y + 5}, {x, y - 8}},
                            R"(fill="#D55E00" stroke="#000")", hover);
      case Verdict::undecided:
        return svg_.polygon({{x - 6, y}, {x, y + 6}, {x + 6, y}, {x, y - 6}},
                            R"(fill="#56B4E9" stroke="#000")", hover);
      case Verdict::bound:
        return svg_.rectangle({x - 2.5, y - 2.5}, {x + 2.5, y + 2.5},
                              R"(fill="#fff" stroke="#000")", hover);
    }
  }

  /// Returns where the picture ends.
  double legend(double top) {
    const double left = 24;
    double y = top + 8;
    const Lettering lettering{.room = bottom_right_.x - left - 34};
    svg_.begin_group(R"(class="legend")");
    const auto entry = [&](std::string_view label) {
      const Spot at{left + 22, y + 20};
      y = at.y + svg_.text({left + 54, at.y + 4.5}, label, lettering);
      return at;
    };
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
      const Series& series = chart_.series[i];
      // A page closes the gap of a series that it leaves out.
      svg_.begin_group(fmt::format(R"(class="key" data-series="{}" data-height="{:.1f}")", i,
                                   20 + lettering.extra_height(series.label)));
      const Spot at = entry(series.label);
      if (series.style.weight > 0)
        svg_.line({{at.x - 22, at.y}, {at.x + 22, at.y}}, line_paint(series.style));
      if (series.dots) dot(at, series);
      svg_.end_group();
    }
    if (!chart_.band_inside.empty()) {
      const Spot at = entry(chart_.band_label);
      svg_.rectangle({at.x - 22, at.y - 6}, {at.x + 22, at.y + 6}, band_paint);
    }
    if (!chart_.spread_label.empty()) {
      const Spot at = entry(chart_.spread_label);
      whisker(at + Spot{0, 7}, at - Spot{0, 7}, "444");
    }
    if (!chart_.cross_label.empty()) cross(entry(chart_.cross_label), "444");
    if (chart_.has_symmetric_points()) ring(entry(Chart::symmetric_label), "444");
    for (const auto& kind : verdict_names) {
      if (std::ranges::find(chart_.marks, kind.value, &Mark::verdict) == chart_.marks.end())
        continue;
      mark(entry(mark_label(kind.value)), kind.value);
    }
    if (!chart_.remarks.empty()) y += 10;
    const Lettering small{.size = 12, .room = bottom_right_.x - left + 20};
    for (const Remark& remark : chart_.remarks) {
      const double height = 19 + small.extra_height(remark.text);
      svg_.begin_group(fmt::format(R"(data-series="{}" data-height="{:.1f}")",
                                   fmt::join(remark.series, " "), height));
      svg_.text({left, y + 19}, remark.text, small);
      svg_.end_group();
      y += height;
    }
    svg_.end_group();
    return y + 20;
  }

  const Chart& chart_;
  Spot plot_;
  Lettering title_;
  Lettering y_label_;
  Spot top_left_;
  Spot bottom_right_;
  Svg svg_;
};

}  // namespace

std::string draw_in_svg(const Chart& chart, const FigureStyle& style) {
  return ChartPainter(chart, pixels_across(style)).paint(style);
}

std::string draw_for_phone(const Chart& chart) {
  constexpr double width = 364;
  Chart upright = chart;
  upright.square = true;
  return ChartPainter(upright, width).paint({});
}

}  // namespace tandemcap::io
