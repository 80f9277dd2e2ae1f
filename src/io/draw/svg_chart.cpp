#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/draw/chart.hpp"
#include "io/draw/markers.hpp"
#include "io/draw/svg.hpp"

namespace tandemcap::io {
namespace {

constexpr double line_width = 2;
constexpr std::string_view band_paint = R"(class="band" fill="#d3e3f0")";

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
constexpr double cross_pitch = 12;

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

struct LegendLayout {
  double lettering = 0;
  /// Half the length of a curve's sample.
  double sample = 0;
  /// From line to line.
  double pitch = 0;
  /// The least width of one, if entries may stand side by side.
  std::optional<double> column{};
};

/// One column, so that a page can close the gap of an entry that it leaves out.
constexpr LegendLayout screen_legend{13, 22, 20};
constexpr LegendLayout print_legend{12, 18, 16, 185};

/// The legend stands below the plot, where it can hide nothing.
class ChartPainter {
 public:
  ChartPainter(const Chart& chart, std::optional<double> width, bool bare)
      : chart_(chart),
        bare_(bare),
        plot_(plot_size(chart, width)),
        title_{Anchor::middle, 15, true, plot_.x + 40},
        y_label_{Anchor::middle, 14, false, plot_.y + 40},
        top_left_{left_of_plot(chart, y_label_.room),
                  (chart.cross_rows() > 0 ? 8 + cross_pitch * chart.cross_rows() : 14) +
                      (bare ? 0 : 30 + title_.extra_height(chart.title))},
        bottom_right_{top_left_.x + plot_.x, top_left_.y + plot_.y} {}

  std::string paint(const FigureStyle& style) {
    if (!chart_.band_inside.empty()) {
      std::vector<Spot> edge = spots(chart_.band_inside);
      std::ranges::reverse(edge);
      for (const ChartPoint& point : chart_.band_outside) edge.push_back(spot(point));
      begin_series(band_index());
      svg_.polygon(edge, band_paint);
      svg_.end_group();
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
    const double bottom = legend(below_axes, style.width ? print_legend : screen_legend);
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

  /// To a page the band is one more series.
  [[nodiscard]] std::size_t band_index() const { return chart_.series.size(); }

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
    if (!bare_) svg_.text({centre.x, 26}, chart_.title, title_);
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
    for (const PlacedCross& placed : chart_.crosses()) {
      if (placed.series != index) continue;
      cross({spot({placed.cross->x, 0}).x, top_left_.y - cross_pitch * (placed.row + 0.65)},
            series.style.colour, placed.cross->notes);
    }
    for (const ChartPoint& point : marked_points(chart_, index)) marker(spot(point), series.style);
    // Unseen dots are there to be hovered over, so a few hundred will do.
    const std::size_t step = series.dots ? 1 : 1 + series.points.size() / 500;
    for (std::size_t i = 0; i < series.points.size(); i += step)
      dot(spot(series.points[i]), series, series.points[i].notes);
    svg_.end_group();
  }

  void marker(Spot at, const LineStyle& style) {
    if (!style.marker) return;
    std::vector<Spot> corners = corners_of(style.marker->shape);
    for (Spot& corner : corners) corner = at + corner;
    svg_.polygon(corners,
                 fmt::format(R"(class="marker" fill="#{}" stroke="#{}" stroke-width="1.2")",
                             style.marker->hollow ? "fff" : style.colour, style.colour));
  }

  void dot(Spot at, const Series& series, const std::vector<std::string>& hover = {}) {
    const bool crowded = series.points.size() > most_marked_points;
    if (series.dots && (crowded || !series.style.marker)) {
      svg_.circle(at, crowded ? 1.6 : 3.5, fmt::format(R"(fill="#{}")", series.style.colour),
                  hover);
    } else if (!hover.empty()) {
      svg_.circle(at, 4, R"(fill-opacity="0")", hover);
    }
  }

  void whisker(Spot low, Spot high, std::string_view colour) {
    constexpr Spot cap{3, 0};
    svg_.line({low - cap, low + cap, low, high, high - cap, high + cap},
              fmt::format(R"(stroke="#{}")", colour));
  }

  void cross(Spot at, std::string_view colour, const std::vector<std::string>& hover = {}) {
    svg_.line({at + Spot{-4, -4}, at + Spot{4, 4}, at, at + Spot{4, -4}, at + Spot{-4, 4}},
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
  double legend(double top, const LegendLayout& layout) {
    const double left = layout.column ? 14 : 24;
    const double room = bottom_right_.x + 20 - left;
    const double indent = 2 * layout.sample + layout.pitch / 2;
    const int columns = std::max(1, static_cast<int>(room / layout.column.value_or(room)));
    const double column_width = room / columns;
    const Lettering lettering{.size = layout.lettering, .room = room - indent};
    double y = top + 8;
    int column = columns;
    svg_.begin_group(fmt::format(R"(class="legend" data-top="{:.0f}")", top + 10));
    const auto entry = [&](std::string_view label) {
      const double width = indent + text_width(label, lettering.size);
      const int span = std::min(columns, static_cast<int>(std::ceil(width / column_width)));
      if (column + span > columns) {
        column = 0;
        y += layout.pitch;
      }
      const Spot start{left + column * column_width, y};
      column += span;
      y += svg_.text(start + Spot{indent, 4.5}, label, lettering);
      return start + Spot{layout.sample, 0};
    };
    const auto begin_key = [&](std::size_t index, std::string_view label) {
      svg_.begin_group(fmt::format(R"(class="key" data-series="{}" data-height="{:.1f}")", index,
                                   layout.pitch + lettering.extra_height(label)));
    };
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
      const Series& series = chart_.series[i];
      begin_key(i, series.label);
      const Spot at = entry(series.label);
      if (series.style.weight > 0)
        svg_.line({{at.x - layout.sample, at.y}, {at.x + layout.sample, at.y}},
                  line_paint(series.style));
      if (!marked_points(chart_, i).empty()) marker(at, series.style);
      dot(at, series);
      svg_.end_group();
    }
    if (!chart_.band_inside.empty()) {
      begin_key(band_index(), chart_.band_label);
      const Spot at = entry(chart_.band_label);
      svg_.rectangle({at.x - layout.sample, at.y - 6}, {at.x + layout.sample, at.y + 6},
                     band_paint);
      svg_.end_group();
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
    if (!bare_ && !chart_.remarks.empty())
      y = remarks({left, y + 10}, room, layout.column ? layout.pitch : 19);
    svg_.end_group();
    return y + (layout.column ? 10 : 20);
  }

  /// Returns the baseline of the last.
  double remarks(Spot corner, double room, double pitch) {
    auto [left, y] = corner;
    const Lettering small{.size = 12, .room = room};
    for (const Remark& remark : chart_.remarks) {
      const double height = pitch + small.extra_height(remark.text);
      svg_.begin_group(fmt::format(R"(data-series="{}" data-height="{:.1f}")",
                                   fmt::join(remark.series, " "), height));
      svg_.text({left, y + pitch}, remark.text, small);
      svg_.end_group();
      y += height;
    }
    return y;
  }

  const Chart& chart_;
  bool bare_;
  Spot plot_;
  Lettering title_;
  Lettering y_label_;
  Spot top_left_;
  Spot bottom_right_;
  Svg svg_;
};

}  // namespace

std::string draw_in_svg(const Chart& chart, const FigureStyle& style) {
  return ChartPainter(chart, pixels_across(style), style.bare).paint(style);
}

std::string draw_for_phone(const Chart& chart) {
  constexpr double width = 364;
  Chart upright = chart;
  upright.square = true;
  return ChartPainter(upright, width, false).paint({});
}

}  // namespace tandemcap::io
