#include <fmt/format.h>

#include <algorithm>

#include "io/draw/chart.hpp"
#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/write/table.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {
namespace {

constexpr std::string_view not_certified =
    "NOT CERTIFIED: at some points the bound does not close, and the rate is only the best found.\n"
    "JSON and CSV show which.\n";

/// A character cell is about this share of the plot.
constexpr double terminal_precision = 0.01;

std::string point_text(const Axis& axis, const Point& point) {
  return rate_text(point.scheme, rate_on(axis, point),
                   point.upper_bound * point.direction[axis.front()]);
}

std::string key_points(const Region& region) {
  Cells header{"scheme"};
  std::string legend;
  for (std::size_t a = 0; a < region.axes.size(); ++a) {
    header.push_back(fmt::format("R{} alone", a + 1));
    legend += paragraph(
        fmt::format("R{} is the rate of {}.", a + 1, axis_title(region.network, region.axes[a])));
  }
  header.insert(header.end(), {"symmetric", "duty factors at the symmetric point"});
  Table table(header);
  for (const Curve& shown : region.curves) {
    const Curve& curve = shown;
    Cells row{std::string(scheme_label(curve.scheme, region.network.topology().has_cycles()))};
    for (const Axis& axis : region.axes) {
      const auto along = [&](const Point& point) { return rate_on(axis, point); };
      row.push_back(point_text(axis, *std::ranges::max_element(curve.points, {}, along)));
    }
    if (curve.symmetric)
      row.insert(row.end(), {point_text(region.axes.front(), *curve.symmetric),
                             figures(curve.symmetric->duty_factors)});
    table.add(row);
  }
  return legend + "Key points, in packets per slot:\n" + table.text();
}

std::string paragraphs(const std::vector<std::string>& remarks) {
  std::string text;
  for (const std::string& remark : remarks) text += paragraph(remark);
  return text;
}

std::string on_cycles() {
  return fmt::format("The links have cycles, so the bounds cover only {}.", bound_scope);
}

/// What the region says about the capacity, which is the answer that most readers want.
std::string on_capacity(const Region& region) {
  const Curve& first = region.curves.front();
  const Topology& topology = region.network.topology();
  if (topology.has_cycles()) return on_cycles();
  std::string text;
  if (first.scheme == Scheme::capacity && first.symmetric) {
    text = fmt::format("The capacity {}is {} packets per slot. ",
                       region.axes.size() > 1 ? "at equal rates " : "",
                       point_text(region.axes.front(), *first.symmetric));
  }
  if (region.capacity_known)
    return text + "nested meets outer in every direction traced, so both are the capacity.";
  if (region.network.radios().lossy() || !topology.is_line()) {
    return text + (topology.is_line() ? "With loss" : "Off lines") +
           " the capacity is known only where nested meets its bound; elsewhere it lies between "
           "them.";
  }
  if (first.scheme != Scheme::capacity)
    return "The capacity lies between nested and outer; --scheme capacity traces it.";
  text += "Where nested falls short of it, the steered code reaches it.";
  const auto open = std::ranges::count(first.points, false, &Point::certified);
  if (open == 0) return text;
  return fmt::format("{} In {} of the {} directions it is only bracketed; JSON has both ends.",
                     text, open, first.points.size());
}

}  // namespace

std::string to_text(const Region& region, const TextStyle& style) {
  std::string text =
      describe_network(region.network) + '\n' + paragraph(on_capacity(region)) + '\n';
  if (region.axes.size() == 2) {
    Chart chart = region_chart(region, outline_of(region, terminal_precision));
    // The names and the radios are given beside the picture.
    chart.remarks.clear();
    text += draw_in_terminal(chart, style) + '\n';
  }
  text += key_points(region) +
          paragraphs(remarks_on_aloha(region.curves, region.network.topology().has_cycles()));
  if (region.axes.size() == 3) {
    text += fmt::format(
        "Each surface has {} points; -o FILE.json or -o FILE.csv writes them, and --axes 1,2 draws "
        "a slice.\n",
        region.curves.front().points.size());
  }
  return text.append(region.certified() ? "" : not_certified);
}

std::string to_text(const Sweep& sweep, const TextStyle& style) {
  const std::vector<SweepPoint>& swept = sweep.curves.front().points;
  const std::vector<SweepCurve>& curves = sweep.curves;
  std::string text;
  if (swept.size() > 1) {
    Chart chart = sweep_chart(sweep);
    chart.remarks.clear();
    text = draw_in_terminal(chart, style) + '\n';
  }
  const bool cycles = sweep.has_cycles();
  Cells header{
      std::string(sweep.over ? name_in(impairment_names, sweep.over->parameter) : "nodes")};
  for (const SweepCurve& curve : curves) header.emplace_back(scheme_label(curve.scheme, cycles));
  Table table(header);
  constexpr std::size_t most_rows = 200;
  table.add_each(
      swept.size(),
      [&](std::size_t i) {
        Cells row{fmt::format("{:.6g}", swept[i].value)};
        for (const SweepCurve& curve : curves) {
          const SweepPoint& point = curve.points[i];
          row.push_back(rate_text(curve.scheme, point.rate, point.upper_bound));
        }
        return row;
      },
      most_rows);
  text += fmt::format(
      "{}: the highest rate{} at which every source can send at once, in packets per slot.\n",
      printable(sweep.name() + sweep.network_options), sweep.certified() ? "" : " found");
  const std::string radios = radios_summary(steady_radios(sweep));
  if (!radios.empty()) text += "Radios: " + radios + '\n';
  text += table.text();
  if (cycles) text += paragraph(on_cycles());
  if (!cycles && curves.front().scheme != Scheme::capacity)
    text += "The capacity lies between nested and outer, and equals them where they agree.\n";
  text += paragraphs(remarks_on_aloha(curves, cycles));
  return text.append(sweep.certified() ? "" : not_certified);
}

}  // namespace tandemcap::io
