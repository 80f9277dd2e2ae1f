#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "io/captions.hpp"
#include "io/draw/timeline.hpp"
#include "io/margins.hpp"
#include "io/page/explorer.hpp"
#include "io/page/timeline_data.hpp"
#include "io/pages.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"
#include "io/verify_phrases.hpp"

namespace tandemcap::io {
namespace {

/// Of the timeline for readers without JavaScript.
constexpr TimelineRoom static_slots{.on_line = 72};

void add_margins(const Network& network, const CodedRun& run, Page& page) {
  std::vector<Margin> margins = margins_of(network.topology(), run);
  if (margins.empty()) return;
  std::ranges::stable_sort(margins, {}, &Margin::spare);
  std::vector<PageRow> rows{{"link", "needed", "worst", "margin", ""}};
  for (const Margin& margin : margins) {
    rows.push_back({margin.place, std::to_string(margin.needed), margin.worst_text(),
                    fmt::format("{:+}", margin.spare()), margin.spare() < 0 ? "too few" : ""});
  }
  page.heading("Margins of the links");
  page.paragraph(margins_caption(run) + "; the tightest first.");
  page.table("margins", rows);
}

void add_rates(const Network& network, const Check& check, Page& page) {
  const bool simulated = check.simulated();
  const std::vector<double> required = check.required();
  std::vector<PageRow> rows{{"source", "target", "required", "delivered"}};
  if (check.aloha) {
    rows[0].insert(rows[0].end(),
                   {"its slowest hop carries",
                    fmt::format("{:g}% confidence interval", 100 * AlohaRun::confidence)});
  }
  rows[0].emplace_back();
  for (std::size_t j = 0; j < required.size(); ++j) {
    PageRow& row = rows.emplace_back(
        PageRow{std::to_string(j + 1), figure(check.target[j]), figure(required[j]),
                simulated ? figure(check.delivered()[j]) : "not simulated"});
    if (check.aloha) {
      row.insert(row.end(), {figure(check.achieved[j]), interval_text(check.aloha->intervals[j])});
    }
    row.push_back(shortened(network.sources()[j].name, 60));
  }
  page.heading("Rates");
  page.paragraph(
      fmt::format("In packets per slot, with a tolerance of {:g}%.", 100 * check.claim.tolerance));
  page.table("rates", rows);
}

void add_waits(const Network& network, const CodedRun& run, Page& page) {
  if (run.failed_trials > 0 || run.delay_slots.empty() || run.buffer_packets.empty()) return;
  const auto add = [&](std::string_view id, PageRow head, const std::vector<std::int64_t>& measured,
                       const std::vector<std::int64_t>& promised, const auto& name_at) {
    std::vector<PageRow> rows{std::move(head)};
    for (int i = 0; i < std::ssize(measured); ++i) {
      const bool known = i < std::ssize(promised);
      rows.push_back({name_at(i), std::to_string(measured[i]),
                      known ? std::to_string(promised[i]) : "",
                      known && measured[i] > promised[i] ? "too many" : ""});
    }
    page.table(id, rows);
  };
  page.heading("Delays and buffers");
  page.paragraph("The most that any trial measured.");
  add("delays", {"source", "delay in slots", "promised", ""}, run.delay_slots,
      run.promised.delay_slots, [](int source) { return std::to_string(source + 1); });
  add("buffers", {"node", "packets held", "promised", ""}, run.buffer_packets,
      run.promised.buffer_packets,
      [&](NodeIndex node) { return shortened(network.topology().name_of(node), 60); });
}

std::string run_summary(const Check& check, std::uint64_t seed) {
  std::string text = fmt::format("Scheme {}", name_of(check.claim.scheme));
  if (!check.simulated()) return text + ". Nothing was simulated.";
  if (check.coded) text += fmt::format(", by the {} code", name_in(code_names, check.coded->code));
  text += fmt::format(
      ". {}, seed {}: {} checked, {}.",
      check.coded ? counted(check.coded->trials, "trial")
                  : counted(check.aloha ? check.aloha->slots : check.tdma->slots, "slot"),
      seed, counted(check.packets_checked, "packet"), counted(check.packet_errors, "error"));
  if (check.coded && check.coded->asynchronous) return text;
  return text + ' ' + scheme_assumptions(std::array{check.claim.scheme});
}

std::string replay_of(const Verification& verification, std::size_t index) {
  const auto replay = verification.replays.find(index);
  return replay == verification.replays.end() ? "" : replay->second;
}

void add_point(const Verification& verification, Page& page) {
  const Check& check = verification.checks.front();
  page.verdict(check.verdict, check.reason);
  page.paragraph(run_summary(check, verification.seed));
  const Network& network = verification.network;
  for (const std::string& fact : run_facts(network, check)) page.paragraph(fact);
  for (const std::string& measure : run_measures(network, check)) page.paragraph(measure);
  for (const std::string& caveat : check.caveats) page.paragraph("Note: " + caveat + '.');
  if (check.trace) {
    page.heading("One trial");
    if (check.coded && !network.topology().is_line())
      page.paragraph("A node's row has only the packets of links that carry data.");
    if (const std::string cut = cut_remark(*check.trace); !cut.empty()) page.paragraph(cut);
    page.begin_view();
    page.picture(draw_in_svg(trial_timeline(verification, static_slots), Hover::nothing));
    page.end_view(trial_data(verification.network, check));
  }
  if (check.coded) add_margins(network, *check.coded, page);
  add_rates(network, check, page);
  if (check.coded) add_waits(network, *check.coded, page);
  if (const std::string replay = replay_of(verification, 0); !replay.empty()) {
    page.heading("To run it again");
    page.command(replay);
  }
}

Stop check_stop(const Verification& verification, std::size_t index) {
  const Check& check = verification.checks[index];
  std::string note = check.reason;
  for (const std::string& caveat : check.caveats) note += (note.empty() ? "" : "; ") + caveat;
  std::vector<std::string> facts = run_facts(verification.network, check);
  std::ranges::move(run_measures(verification.network, check), std::back_inserter(facts));
  if (check.aloha) {
    std::vector<std::string> intervals;
    for (const Interval interval : check.aloha->intervals)
      intervals.push_back(interval_text(interval));
    facts.push_back(fmt::format("With {:g}% confidence the slowest hops carry {}.",
                                100 * AlohaRun::confidence,
                                shortened(fmt::to_string(fmt::join(intervals, ", ")), 300)));
  }
  return {
      .title = fmt::format("{} of {}", index + 1, verification.checks.size()),
      .readings = {{{},
                    {std::string(name_of(check.claim.scheme)),
                     std::string(name_in(verdict_names, check.verdict)), figures(check.target),
                     check.simulated() ? figures(check.delivered()) : "not simulated",
                     std::to_string(check.packets_checked), std::to_string(check.packet_errors)}}},
      .arguments = replay_of(verification, index),
      .note = note,
      .facts = fmt::to_string(fmt::join(facts, " "))};
}

void add_region(const Verification& verification, const Region& region, Page& page) {
  const std::vector<Check>& checks = verification.checks;
  std::string tally;
  for (const auto& [verdict, name] : verdict_names) {
    if (const auto count = std::ranges::count(checks, verdict, &Check::verdict); count > 0)
      tally += fmt::format(", {} {}", count, name);
  }
  const Verdict overall = overall_verdict(checks);
  page.verdict(overall, "of " + counted(std::ssize(checks), "point") + tally);

  Explorer explorer{
      .subject = "Point",
      .columns = {"Scheme", "Verdict", "Target", "Delivered", "Packets checked", "Packet errors"},
      .caption = fmt::format("Rates in packets per slot, with a tolerance of {:g}%. Seed {}.",
                             100 * checks.front().claim.tolerance, verification.seed)};
  for (std::size_t i = 0; i < checks.size(); ++i)
    explorer.stops.push_back(check_stop(verification, i));
  const auto telling = std::ranges::find(checks, overall, &Check::verdict);
  if (telling != checks.end()) explorer.start = telling - checks.begin();

  page.begin_view();
  if (region.axes.size() != 2) return page.end_view(explorer_data(explorer, {}));
  const Chart chart = region_chart(region, outline_of(region), checks);
  for (std::size_t i = 0; i < checks.size(); ++i)
    explorer.stops[i].readings.front().at = place_on(chart, chart.marks.at(i).point);
  page.chart(chart);
  page.end_view(explorer_data(explorer, chart.series));
}

}  // namespace

std::string to_html(const Verification& verification) {
  Page page(page_title("Verification", "of", verification.network));
  page.describe(verification.network);
  page.warnings(verification.warnings);
  if (verification.region) {
    add_region(verification, *verification.region, page);
  } else {
    add_point(verification, page);
  }
  return page.finish(to_text(verification));
}

}  // namespace tandemcap::io
