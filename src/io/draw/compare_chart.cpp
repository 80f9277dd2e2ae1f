#include "io/draw/compare_chart.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/captions.hpp"
#include "io/compare_phrases.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

struct MeasureWords {
  std::string_view subject;
  std::string_view axis;
};

MeasureWords words_for(LoadMeasure measure) {
  switch (measure) {
    case LoadMeasure::mean:
      return {"Delay", "Mean delay (slots)"};
    case LoadMeasure::median:
      return {"Delay", "Median delay (slots)"};
    case LoadMeasure::p99:
      return {"Delay", "99th percentile of delay (slots)"};
    case LoadMeasure::max:
      return {"Delay", "Longest delay (slots)"};
    case LoadMeasure::age:
      return {"Age of information", "Mean age (slots)"};
    case LoadMeasure::delivered:
      return {"Delivery", "Share delivered"};
    case LoadMeasure::airtime:
      break;
  }
  return {"Airtime", "Airtime of the busiest node"};
}

std::vector<const LoadPoint*> by_rising_load(const LoadCurve& curve) {
  std::vector<const LoadPoint*> points;
  points.reserve(curve.points.size());
  for (const LoadPoint& point : curve.points) points.push_back(&point);
  std::ranges::stable_sort(points, {}, &LoadPoint::rate);
  return points;
}

Series measured_series(const LoadCurve& curve, const Network& network, LoadMeasure shown) {
  const std::string title(simulated_title(curve.scheme, network));
  Series series{title, {}, line_style(curve.scheme), true};
  for (const LoadPoint* point : by_rising_load(curve)) {
    const std::optional<Estimate> estimate = measure_of(*point, shown);
    if (!estimate || !point->carried()) continue;
    series.points.push_back(
        {point->rate,
         estimate->value,
         {title, fmt::format("load {:.6g}", point->rate),
          fmt::format("{} {}", name_in(load_measure_names, shown),
                      measure_with_interval(*point, shown)),
          "delivered " + measure_text(*point, LoadMeasure::delivered), point_note(*point)}});
    if (shown != LoadMeasure::max) series.points.back().spread = estimate->interval;
  }
  return series;
}

/// The first load that it cannot carry.
void mark_overload(const LoadCurve& curve, Series& series) {
  for (const LoadPoint* point : by_rising_load(curve)) {
    if (!is_denied(*point)) continue;
    if (!series.points.empty() && point->rate < series.points.back().x) continue;
    series.cross = {point->rate,
                    {series.label, fmt::format("load {:.6g}", point->rate), point_note(*point)}};
    return;
  }
}

Series guarantee_series(const LoadCurve& curve, const Network& network) {
  Series series{fmt::format("{}, guarantee", simulated_title(curve.scheme, network)),
                {},
                line_style(curve.scheme)};
  series.style.weight = 0.5;
  series.style.dashes = {4, 4};
  series.style.marker.reset();
  series.style.letter = curve.scheme == Scheme::nested ? '^' : '"';
  for (const LoadPoint* point : by_rising_load(curve)) {
    if (!point->tuning || !point->tuning->guarantee_slots) continue;
    const std::int64_t slots = *point->tuning->guarantee_slots;
    series.points.push_back(
        {point->rate,
         static_cast<double>(slots),
         {series.label, fmt::format("load {:.6g}", point->rate), counted(slots, "slot")}});
  }
  series.dots = series.points.size() == 1;
  return series;
}

/// A short delay must not hide that packets were lost.
std::optional<std::string> loss_remark(const LoadCurve& curve, const Network& network) {
  std::vector<const LoadPoint*> points = by_rising_load(curve);
  std::erase_if(points, [](const LoadPoint* point) { return !point->carried(); });
  const auto loses = [](const LoadPoint* point) {
    return point->measures && point->measures->delivered.value < 0.99;
  };
  if (std::ranges::none_of(points, loses)) return std::nullopt;
  std::string shares = measure_text(*points.front(), LoadMeasure::delivered);
  if (points.size() > 1)
    shares +=
        fmt::format(" to {} as load rises", measure_text(*points.back(), LoadMeasure::delivered));
  return fmt::format("Delivered by {}: {}.", simulated_title(curve.scheme, network), shares);
}

/// By need and not by curve, which is shorter.
Remark needs_remark(const std::vector<const LoadCurve*>& curves, const Network& network) {
  std::vector<std::string> sentences;
  const auto state = [&](std::string_view need, const auto& has_it) {
    std::vector<std::string_view> titles;
    for (const LoadCurve* curve : curves) {
      if (has_it(curve->scheme)) titles.push_back(simulated_title(curve->scheme, network));
    }
    if (!titles.empty()) sentences.push_back(fmt::format("{}: {}.", need, fmt::join(titles, ", ")));
  };
  state("Slot clock", [](Scheme scheme) { return traits_of(scheme).clock == Clock::slots; });
  state("Common clock", [](Scheme scheme) { return traits_of(scheme).clock == Clock::common; });
  state("Free feedback", is_aloha);
  Remark needs{sentences.empty() ? "No clock and no feedback."
                                 : fmt::to_string(fmt::join(sentences, " "))};
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const Scheme scheme = curves[i]->scheme;
    needs.parts.push_back(
        {fmt::format("Needed for {}: {}.", simulated_title(scheme, network), scheme_needs(scheme)),
         {i}});
  }
  return needs;
}

/// Why a scheme has no curve of its own. Where there is no steered code, it is not missed.
std::optional<Remark> repeats_remark(const Comparison& comparison,
                                     const std::vector<const LoadCurve*>& curves) {
  std::vector<std::string> idle;
  Remark repeats;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    for (const LoadCurve& other : comparison.curves) {
      const bool steers = other.scheme == Scheme::capacity;
      if (other.same_as != curves[i]->scheme || (steers && !has_steered_code(comparison.network)))
        continue;
      const std::string means = steers ? "the steered code" : "XORs at relays";
      if (std::ranges::find(idle, means) == idle.end()) idle.push_back(means);
      repeats.parts.push_back(
          {fmt::format("No gain over {} from {}.",
                       simulated_title(curves[i]->scheme, comparison.network), means),
           {i}});
    }
  }
  if (idle.empty()) return std::nullopt;
  repeats.text = fmt::format("No gain here from {}.", fmt::join(idle, " or "));
  return repeats;
}

std::vector<Remark> compare_remarks(const CompareReport& report) {
  const Comparison& comparison = report.comparison;
  const std::vector<const LoadCurve*> curves = distinct_curves(comparison);
  std::vector<Remark> remarks{
      {fmt::format("{} arrivals; the worst {} is shown.",
                   comparison.options.arrivals == Arrivals::steady ? "Steady" : "Poisson",
                   report.shown == LoadMeasure::airtime ? "node" : "source")}};
  for (std::size_t i = 0; i < curves.size() && report.shown != LoadMeasure::delivered; ++i) {
    if (auto remark = loss_remark(*curves[i], comparison.network))
      remarks.push_back({std::move(*remark), {i}});
  }
  remarks.push_back(needs_remark(curves, comparison.network));
  if (auto repeats = repeats_remark(comparison, curves)) remarks.push_back(std::move(*repeats));
  if (const std::string radios = radios_summary(comparison.network.radios()); !radios.empty())
    remarks.push_back({"Radios: " + radios + '.'});
  if (const std::string conditions = conditions_summary(comparison.options.conditions);
      !conditions.empty())
    remarks.push_back({"Conditions: " + conditions + '.'});
  return remarks;
}

}  // namespace

Chart compare_chart(const CompareReport& report) {
  const Comparison& comparison = report.comparison;
  const std::vector<const LoadCurve*> curves = distinct_curves(comparison);
  const MeasureWords words = words_for(report.shown);
  const std::string name = name_in_words(comparison.network.name());
  Chart chart{.title = fmt::format("{} against load{}{}", words.subject, name.empty() ? "" : " on ",
                                   shortened(name, 60)),
              .x = {},
              .y = {},
              .remarks = compare_remarks(report)};
  for (const LoadCurve* curve : curves)
    chart.series.push_back(measured_series(*curve, comparison.network, report.shown));
  for (const LoadCurve* curve : curves) {
    Series guarantee = guarantee_series(*curve, comparison.network);
    if (words.subject == "Delay" && !guarantee.points.empty())
      chart.series.push_back(std::move(guarantee));
  }

  const auto drawn = [](const Series& series) { return !series.points.empty(); };
  const Interval heights =
      std::ranges::any_of(chart.series, drawn) ? chart.extent(&ChartPoint::y) : Interval{0, 1};
  const bool share = report.shown == LoadMeasure::delivered || report.shown == LoadMeasure::airtime;
  chart.y = !share && heights.low > 0 && heights.high >= 10 * heights.low
                ? logarithmic_axis(std::string(words.axis), heights.low, heights.high)
                : linear_axis(std::string(words.axis), 0, heights.high > 0 ? heights.high : 1);
  for (std::size_t i = 0; i < curves.size(); ++i) {
    mark_overload(*curves[i], chart.series[i]);
    if (chart.series[i].cross) chart.cross_label = "first load not carried";
  }
  if (report.shown != LoadMeasure::max)
    chart.spread_label = fmt::format("{:.0f}% confidence", 100 * Estimate::confidence);

  const auto [least, most] = std::ranges::minmax(comparison.options.rates);
  const std::string load = "Load of each source (packets per slot)";
  chart.x =
      spans_decades(least, most) ? logarithmic_axis(load, least, most) : linear_axis(load, 0, most);
  return chart;
}

std::string to_svg(const CompareReport& report, const FigureStyle& style) {
  return draw_in_svg(compare_chart(report), style);
}

std::string to_tex(const CompareReport& report, const FigureStyle& style) {
  return draw_in_tex(compare_chart(report), style);
}

}  // namespace tandemcap::io
