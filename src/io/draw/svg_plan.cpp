#include <fmt/format.h>

#include <algorithm>

#include "io/captions.hpp"
#include "io/draw/svg.hpp"
#include "io/draw/timeline.hpp"
#include "io/figures.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/strings.hpp"

// A plan as a row for each node: its slots over one whole period, and what it costs and gets.
namespace tandemcap::io {
namespace {

constexpr int most_strips = 40;
constexpr double row_height = 18;
constexpr double row_pitch = 24;
constexpr double column_width = 92;

/// Random slots have no pattern that finer cells would show.
std::int64_t cells_of(const Plan& plan) { return plan.schedule.random ? 60 : 540; }

/// Where the slots of a period lie across the picture.
struct Strip {
  double left = 76;
  double width = 540;

  [[nodiscard]] double right() const { return left + width; }
};

/// The share of its slots in which the node sends, for each of `cells` equal parts of the period.
std::vector<double> densities(const Plan& plan, NodeIndex node, std::int64_t cells) {
  const std::int64_t period = plan.schedule.period;
  const Sequence& sequence = plan.schedule.of(node);
  std::vector<double> shares;
  for (std::int64_t cell = 0; cell < cells; ++cell) {
    const std::int64_t first = cell * period / cells;
    const std::int64_t end = (cell + 1) * period / cells;
    std::int64_t sent = 0;
    for (std::int64_t slot = first; slot < end; ++slot) sent += sequence.at(slot) ? 1 : 0;
    shares.push_back(Fraction{sent, end - first}.value());
  }
  return shares;
}

void draw_slots(const Plan& plan, NodeIndex node, Strip strip, double y, Svg& svg) {
  svg.rectangle({strip.left, y}, {strip.right(), y + row_height}, R"(fill="#f2f2f2")");
  const std::int64_t cells = std::min(plan.schedule.period, cells_of(plan));
  const std::vector<double> shares = densities(plan, node, cells);
  const auto x_of = [&](std::int64_t cell) {
    return strip.left + strip.width * Fraction{cell, cells}.value();
  };
  for (std::int64_t first = 0, end = 0; first < cells; first = end) {
    while (end < cells && shares[end] == shares[first]) ++end;
    if (shares[first] == 0) continue;
    // A lone packet in a long stretch must still show.
    svg.rectangle(
        {x_of(first), y}, {x_of(end), y + row_height},
        fmt::format(R"(fill="#0072B2" fill-opacity="{:.2f}" shape-rendering="crispEdges")",
                    0.15 + 0.85 * shares[first]));
  }
}

/// Sources that share a node are shown by their total rate and their longest delay.
std::vector<std::string> node_figures(const PlanReport& report, NodeIndex node, double sending) {
  const Promises& promises = report.promises;
  const Units& units = report.setting.units;
  double rate = 0;
  std::int64_t delay = 0;
  for (std::size_t j = 0; j < report.rates.size(); ++j) {
    if (report.setting.network.sources()[j].from != node) continue;
    rate += report.rates[j];
    delay = std::max(delay, promises.delay_slots[j]);
  }
  const std::int64_t buffer = promises.buffer_packets[node];
  std::vector<std::string> figures{share_text(sending), share_text(promises.listening[node]),
                                   std::to_string(units.bytes(buffer).value_or(buffer))};
  if (rate == 0) return figures;
  const std::optional<double> seconds = units.seconds(delay);
  figures.push_back(fmt::format("{:.4g}", rate_in_units(rate, units, promises.header_bytes)));
  figures.push_back(seconds ? duration_text(*seconds) : std::to_string(delay));
  return figures;
}

void draw_columns(const std::vector<std::string>& texts, double x, double y, Svg& svg) {
  for (const std::string& text : texts)
    svg.text({x += column_width, y}, text, {.anchor = Anchor::end, .room = column_width - 6});
}

}  // namespace

std::string to_svg(const PlanReport& report, const FigureStyle& style) {
  const Plan& plan = report.plan;
  const Network& network = report.setting.network;
  const Units& units = report.setting.units;
  const TimelineRows rows(network.topology(), most_strips);
  const auto label_of = [&](NodeIndex node) {
    return node_label(network.topology().name_of(node));
  };
  Strip strip;
  for (const NodeIndex node : rows.nodes())
    strip.left = std::max(strip.left, 20 + text_width(label_of(node), 13));
  const double across = pixels_across(style).value_or(strip.right() + 5 * column_width + 24);
  // A narrow figure has only the slots.
  const bool tabled = across - strip.left >= 700;
  strip.width = std::max(160.0, across - 24 - strip.left - (tabled ? 5 * column_width : 0));
  const double right = std::max(across - 24, strip.right());

  const std::string title =
      fmt::format("A plan for {}{}",
                  network.name().empty() ? counted(network.node_count(), "node")
                                         : shortened(name_in_words(network.name()), 60),
                  rows.part_shown());
  Svg svg;
  double y = 36;
  if (!style.bare)
    y += 30 + svg.text({right / 2 + 12, 26}, title, {Anchor::middle, 15, true, right - 24});
  y += svg.text(
      {strip.left, y},
      fmt::format("Sending slots over {}{}",
                  plan.schedule.random ? "the first frame" : "one period",
                  plan.schedule.period > cells_of(plan) ? "; darker where there are more" : ""),
      {.room = strip.width});
  if (tabled) {
    draw_columns({"sends", "listens", "buffer", "own rate", "worst delay"}, strip.right(), y - 16,
                 svg);
    draw_columns({"(time)", "(time)", units.payload_bytes ? "(bytes)" : "(packets)",
                  units.slot_seconds ? '(' + rate_unit(units) + ')' : "(per slot)",
                  units.slot_seconds ? "" : "(slots)"},
                 strip.right(), y, svg);
  }
  y += 10;
  const std::vector<double> sending = sending_shares(plan);
  for (const NodeIndex node : rows.nodes()) {
    svg.text({strip.left - 8, y + 14}, label_of(node), {Anchor::end});
    draw_slots(plan, node, strip, y, svg);
    if (tabled) draw_columns(node_figures(report, node, sending[node]), strip.right(), y + 14, svg);
    y += row_pitch;
  }
  svg.text({strip.left, y + 12}, "0");
  svg.text({strip.right(), y + 12}, slots_text(plan.schedule.period * plan.stretch, units),
           {Anchor::end});
  y += 22;
  if (style.bare) return svg.finish({right + 24, y}, title, style);
  std::vector<std::string> facts = plan_facts(report);
  if (auto remark = units_remark(units)) facts.push_back(std::move(*remark));
  if (const std::string radios = radios_summary(network.radios()); !radios.empty())
    facts.push_back("Radios: " + radios + '.');
  for (const std::string& fact : facts)
    y += 18 + svg.text({20, y + 18}, fact, {.room = right - 20});
  return svg.finish({right + 24, y + 18}, title, style);
}

}  // namespace tandemcap::io
