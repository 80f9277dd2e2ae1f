#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/draw/svg.hpp"
#include "io/draw/timeline.hpp"

namespace tandemcap::io {
namespace {

class TimelinePainter {
 public:
  TimelinePainter(const Timeline& timeline, Hover hover, const FigureStyle& style)
      : hover_(hover),
        figure_style_(style),
        title_(timeline.title),
        rows_(timeline.rows),
        start_(timeline.time.low),
        end_(timeline.time.high),
        roomy_(pixels_across(style).value_or(800) >= 800) {
    for (const std::string& label : rows_) left_ = std::max(left_, 20 + text_width(label, 13));
    if (timeline.failure && roomy_) right_margin_ = 40 + text_width(timeline.failure->label, 13);
    if (const auto across = pixels_across(style))
      width_ = std::max(160.0, *across - left_ - right_margin_);
    heading_.room = left_ + width_;
    top_ = style.bare ? 12 : 44 + heading_.extra_height(title_);
    for (int row = 0; row < std::ssize(rows_); ++row) {
      const double top = row_top(row);
      svg_.rectangle({left_, top}, {left_ + width_, top + row_height}, R"(fill="#f2f2f2")");
      svg_.text({left_ - 8, top + 18}, rows_[row], {Anchor::end});
    }
  }

  void bar(const Bar& bar, const BarStyle& style) {
    const auto [from, to] = bar.time;
    const std::string what =
        bar.tag.empty() ? std::string(style.label) : "clean packet from " + bar.tag;
    const std::string note =
        fmt::format("{}: {}, {:.10g} to {:.10g}", rows_[bar.row], what, from, to);
    const Spot corner{x_of(from), row_top(bar.row)};
    // A gap parts the packets of two senders.
    const Spot opposite{x_of(std::min(to, end_)) - (style.tagged ? 1 : 0), corner.y + row_height};
    if (opposite.x <= corner.x) return;
    draw(corner, opposite, style,
         hover_ == Hover::notes ? std::vector{note} : std::vector<std::string>{});
    if (!bar.tag.empty() && text_width(bar.tag, 12) <= opposite.x - corner.x)
      svg_.text({(corner.x + opposite.x) / 2, corner.y + 18}, bar.tag, {Anchor::middle, 12});
    if (std::ranges::find(used_, style.label, &BarStyle::label) == used_.end())
      used_.push_back(style);
  }

  /// Frames the rows of a link's two ends, or of one node, and points at the last.
  void mark_failure(const FailedRows& failure) {
    constexpr std::string_view stroke = R"(stroke="#D55E00" stroke-width="2.5")";
    const auto frame = [&](int first, int last) {
      svg_.rectangle({left_ - 3, row_top(first) - 4},
                     {left_ + width_ + 3, row_top(last) + row_height + 4},
                     fmt::format(R"(fill="none" {})", stroke));
    };
    svg_.begin_group(R"(class="failure")");
    const auto [upper, lower] = std::minmax(failure.from, failure.to);
    if (lower - upper > 1) frame(upper, upper);
    frame(lower - upper > 1 ? lower : upper, lower);
    const double edge = left_ + width_ + 5;
    const double start = row_top(failure.from) + row_height / 2;
    const double end = row_top(failure.to) + row_height / 2;
    svg_.line({{edge, start}, {edge + 20, start}, {edge + 20, end}, {edge + 8, end}}, stroke);
    svg_.polygon({{edge, end}, {edge + 10, end - 6}, {edge + 10, end + 6}}, R"(fill="#D55E00")");
    if (roomy_) svg_.text({edge + 26, (start + end) / 2 + 4}, failure.label);
    const double arm = std::min(5.0, 0.3 * width_ / (end_ - start_));
    for (const double time : failure.missed) {
      const double x = x_of(time + 0.5);
      for (const double side : {-arm, arm})
        svg_.line({{x - side, start - 5}, {x + side, start + 5}}, R"(stroke="#fff")");
    }
    svg_.end_group();
  }

  std::string finish(std::string_view remark) {
    const double bottom = row_top(static_cast<int>(rows_.size())) - row_gap;
    double step = 1;
    for (int i = 0; (end_ - start_) / step > width_ / 72; ++i) step *= i % 3 == 1 ? 2.5 : 2;
    for (auto i = std::llround(std::ceil(start_ / step)); static_cast<double>(i) * step <= end_;
         ++i) {
      const double time = static_cast<double>(i) * step;
      svg_.line({{x_of(time), bottom}, {x_of(time), bottom + 5}}, R"(stroke="#444")");
      svg_.text({x_of(time), bottom + 20}, fmt::format("{:.0f}", time), {Anchor::middle});
    }
    if (!figure_style_.bare)
      svg_.text({(left_ + width_ + right_margin_) / 2, 26}, title_, heading_);
    svg_.text({left_ + width_ / 2, bottom + 42}, "Time (slots)", {Anchor::middle, 14});
    std::ranges::sort(used_, std::greater{}, &BarStyle::label);
    Spot key{left_, bottom + 56};
    for (const BarStyle& style : used_) {
      const double length = 32 + text_width(style.label, 13);
      if (key.x + length > left_ + width_) key = {left_, key.y + 26};
      svg_.rectangle(key, {key.x + 16, key.y + 20}, R"(fill="#f2f2f2")");
      draw(key, {key.x + 16, key.y + 20}, style, {});
      svg_.text({key.x + 22, key.y + 15}, style.label);
      key.x += length;
    }
    double height = key.y + 34;
    if (!figure_style_.bare && !remark.empty())
      height += 26 + svg_.text({left_, height + 12}, remark, {.room = width_});
    return svg_.finish({left_ + width_ + right_margin_, height}, title_, figure_style_);
  }

 private:
  static constexpr double row_height = 28;
  static constexpr double row_gap = 10;

  [[nodiscard]] double row_top(int row) const { return top_ + row * (row_height + row_gap); }
  [[nodiscard]] double x_of(double time) const {
    return left_ + width_ * (time - start_) / (end_ - start_);
  }
  void draw(Spot corner, Spot opposite, const BarStyle& style,
            const std::vector<std::string>& hover) {
    svg_.rectangle({corner.x, std::lerp(corner.y, opposite.y, style.top)},
                   {opposite.x, std::lerp(corner.y, opposite.y, style.bottom)},
                   style.hollow ? fmt::format(R"(fill="#fff" stroke="{}")", style.colour)
                                : fmt::format(R"(fill="{}")", style.colour),
                   hover);
  }

  Hover hover_;
  FigureStyle figure_style_;
  std::string title_;
  Lettering heading_{Anchor::middle, 15};
  double top_ = 0;
  double width_ = 864;
  double right_margin_ = 36;
  double left_ = 92;
  std::vector<std::string> rows_;
  double start_;
  double end_;
  /// Whether a failure's label can stand beside its arrow.
  bool roomy_;
  std::vector<BarStyle> used_;
  Svg svg_;
};

}  // namespace

std::string draw_in_svg(const Timeline& timeline, Hover hover, const FigureStyle& style) {
  if (timeline.rows.empty()) {
    Svg svg;
    const double across = pixels_across(style).value_or(700);
    double y = 56 + svg.text({20, 30}, timeline.title, {.size = 15, .room = across - 40});
    y += svg.text({20, y}, timeline.remark, {.room = across - 40});
    return svg.finish({across, y + 20}, timeline.title, style);
  }
  TimelinePainter painter(timeline, hover, style);
  for (const BarLayer& layer : timeline.layers) {
    for (const Bar& bar : layer.bars) painter.bar(bar, layer.style);
  }
  if (timeline.failure) painter.mark_failure(*timeline.failure);
  return painter.finish(timeline.remark);
}

}  // namespace tandemcap::io
