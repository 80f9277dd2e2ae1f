#include <fmt/format.h>

#include "io/captions.hpp"
#include "io/phrases.hpp"
#include "io/report/common.hpp"
#include "io/report/reports.hpp"

namespace tandemcap::io {
namespace {

std::string_view family_traffic(Family family) {
  if (family == Family::two_way) return "each end of the line sends to the other";
  if (family == Family::one_way) return "the first node sends to the last";
  if (family == Family::all_to_all) return "each node sends to all others";
  return "each other node sends to the last";
}

std::vector<std::string> swept_setting(const Sweep& sweep) {
  std::vector<std::string> lines{
      sweep.over ? network_summary(sweep.over->network) + sweep.network_options
      : sweep.network_options.empty()
          ? fmt::format("{}: {}", sweep.name(), family_traffic(sweep.family))
          : sweep.name() + sweep.network_options};
  const std::string radios = radios_summary(steady_radios(sweep));
  if (!radios.empty()) lines.push_back("Radios: " + radios);
  return lines;
}

/// The first curve, from end to end.
std::string swept_answer(const Sweep& sweep) {
  const SweepCurve& curve = sweep.curves.front();
  const auto at = [&](const SweepPoint& point) {
    return fmt::format(
        "{} at {}{}", rate_text(curve.scheme, point.rate, point.upper_bound),
        sweep.over ? fmt::format("{} ", name_in(impairment_names, sweep.over->parameter)) : "",
        swept_text(sweep, point));
  };
  return fmt::format(
      "The {}, in packets per slot for each source, is {}{}.",
      curve.scheme == Scheme::capacity ? std::string(limit_name(sweep.has_cycles()))
                                       : fmt::format("rate of {}", name_of(curve.scheme)),
      at(curve.points.front()), curve.points.size() > 1 ? ", and " + at(curve.points.back()) : "");
}

Parts sweep_in_terminal(const Sweep& sweep) {
  return sweep.curves.front().points.size() > 1 ? terminal_chart(sweep_chart(sweep)) : Parts{};
}

Parts swept_rates(const Sweep& sweep) {
  const std::vector<SweepCurve>& curves = sweep.curves;
  const bool cycles = sweep.has_cycles();
  Table table{.id = "swept",
              .caption = fmt::format(
                  "The highest rate{} at which every source can send at once, in packets per slot:",
                  sweep.certified() ? "" : " found"),
              .header = {std::string(sweep.over ? name_in(impairment_names, sweep.over->parameter)
                                                : "nodes")},
              .brief_rows = 11};
  for (const SweepCurve& curve : curves)
    table.header.emplace_back(scheme_label(curve.scheme, cycles));
  for (std::size_t i = 0; i < curves.front().points.size(); ++i) {
    Cells& row =
        table.rows.emplace_back(Cells{fmt::format("{:.6g}", curves.front().points[i].value)});
    for (const SweepCurve& curve : curves)
      row.push_back(rate_text(curve.scheme, curve.points[i].rate, curve.points[i].upper_bound));
  }
  Parts parts{std::move(table)};
  if (!cycles && curves.front().scheme != Scheme::capacity)
    parts.emplace_back(
        "The capacity lies between nested and outer, and equals them where they agree.");
  append(parts, remarks_on_aloha(curves, cycles));
  return parts;
}

Parts swept_assumptions(const Sweep& sweep) {
  std::vector<Scheme> schemes;
  for (const SweepCurve& curve : sweep.curves) schemes.push_back(curve.scheme);
  return {scheme_assumptions(schemes, sweep.has_cycles())};
}

}  // namespace

Report report_of(const Sweep& sweep) {
  Report report{
      .title = sweep_chart(sweep).title,
      .answer = {swept_answer(sweep), sweep.has_cycles() ? cycles_remark() : "",
                 uncertified_remark(sweep.certified())},
      .setting = swept_setting(sweep),
      .sections = {view_section(sweep), always("", sweep_in_terminal, sweep).only_in(Medium::text),
                   always("Rates", swept_rates, sweep), in_details("", swept_assumptions, sweep)},
      .details = "any rows that are left out, and what each scheme needs",
      .warnings = sweep.warnings,
      .data = data_of(sweep)};
  if (sweep.over) report.sections.push_back(sources_section(sweep.over->network));
  return report;
}

}  // namespace tandemcap::io
