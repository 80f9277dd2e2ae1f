#include <fmt/format.h>

#include <algorithm>

#include "io/escape.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"
#include "io/verify_phrases.hpp"
#include "io/write/table.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::io {
namespace {

std::string margin_table(const Topology& topology, const CodedRun& run) {
  std::vector<Margin> margins = margins_of(topology, run);
  constexpr std::size_t most = 24;
  if (margins.size() > most) std::ranges::stable_sort(margins, {}, &Margin::spare);
  Table table({"link", "needed", "worst",
               run.family == PlanFamily::random ? "mean" : "offsets counted", ""});
  table.add_each(
      margins.size(),
      [&](std::size_t i) {
        const Margin& margin = margins[i];
        return Cells{
            printable(margin.place), std::to_string(margin.needed), margin.worst_text(),
            margin.expected ? figure(*margin.expected) : std::to_string(margin.combinations),
            margin.worst < margin.needed ? "too few" : ""};
      },
      most);
  return fmt::format("{}{}:\n{}", margins_caption(run),
                     margins.size() > most ? ", tightest link first" : "", table.text());
}

std::string paragraphs(std::span<const std::string> sentences) {
  std::string text;
  for (const std::string& sentence : sentences) text += paragraph(printable(sentence));
  return text;
}

std::string rate_table(const Network& network, const Check& check) {
  Cells header{"source", "target", "required"};
  if (check.coded)
    header.insert(header.end(),
                  {"achieved", fmt::format("packets a {}", frame_word(*check.coded))});
  if (check.tdma) header.insert(header.end(), {"achieved", "packets a frame"});
  if (check.aloha)
    header.insert(header.end(),
                  {"delivered", "achieved",
                   fmt::format("{:g}% confidence interval", 100 * AlohaRun::confidence)});
  const Topology& topology = network.topology();
  if (!topology.is_numbered_line()) header.emplace_back("at node");
  Table table(header);
  const std::vector<double> required = check.required();
  table.add_each(required.size(), [&](std::size_t j) {
    Cells row{std::to_string(j + 1), figure(check.target[j]), figure(required[j])};
    if (check.coded)
      row.insert(row.end(), {figure(check.achieved[j]), std::to_string(check.coded->packets[j])});
    if (check.tdma)
      row.insert(row.end(), {figure(check.achieved[j]), std::to_string(check.tdma->packets[j])});
    if (check.aloha) {
      const Interval interval = check.aloha->intervals[j];
      row.insert(row.end(), {figure(check.aloha->delivered[j]), figure(check.achieved[j]),
                             interval_text(interval)});
    }
    if (!topology.is_numbered_line())
      row.push_back(shortened(topology.name_of(network.sources()[j].from), 40));
    return row;
  });
  return fmt::format("Rates in packets per slot, with a tolerance of {:g}%:\n{}",
                     100 * check.claim.tolerance, table.text());
}

std::string effort(const Check& check, std::uint64_t seed) {
  if (!check.simulated()) return fmt::format("Nothing was simulated. Seed {}.\n", seed);
  std::string run = check.coded
                        ? counted(check.coded->trials, "trial")
                        : counted(check.aloha ? check.aloha->slots : check.tdma->slots, "slot");
  if (check.coded && check.coded->failed_trials > 0)
    run += fmt::format(" ({} failed)", check.coded->failed_trials);
  const bool lossy = check.coded && check.coded->frames && check.coded->frames->lost > 0;
  return fmt::format("{}, seed {}: {} checked, {} wrong{}.\n", run, seed,
                     counted(check.packets_checked, "packet"), check.packet_errors,
                     lossy ? "" : " or missing");
}

/// Reasons and commands stay on one line each, so that they can be searched for and pasted.
std::string outcome(const Verification& verification, std::size_t index, std::string_view indent) {
  const Check& check = verification.checks[index];
  std::string text;
  for (const std::string& caveat : check.caveats)
    text += fmt::format("{}Note: {}.\n", indent, printable(caveat));
  const std::string within =
      check.loosened_from && check.verdict == Verdict::confirmed
          ? fmt::format(" within {:g}%, loosened from {:g}%", 100 * check.claim.tolerance,
                        100 * *check.loosened_from)
          : "";
  text += fmt::format("{}Verdict: {}{}{}{}\n", indent, name_in(verdict_names, check.verdict),
                      within, check.reason.empty() ? "" : ": ", printable(check.reason));
  if (const auto replay = verification.replays.find(index); replay != verification.replays.end()) {
    text += fmt::format("{}Replay: {}\n", indent, printable(replay->second));
  }
  return text;
}

std::string point_text(const Verification& verification) {
  const Check& check = verification.checks.front();
  std::string text = fmt::format("Scheme: {}", name_of(check.claim.scheme));
  if (check.coded && check.claim.scheme == Scheme::capacity)
    text += fmt::format(", by the {} code", name_in(code_names, check.coded->code));
  text += '\n';
  // The first line has said that the tolerance was loosened.
  const std::vector<std::string> facts = run_facts(verification.network, check);
  text += paragraphs(std::span(facts).subspan(loosened(check) ? 1 : 0));
  if (check.coded) text += '\n' + margin_table(verification.network.topology(), *check.coded);
  return text + '\n' + rate_table(verification.network, check) + '\n' +
         effort(check, verification.seed) + paragraphs(run_measures(verification.network, check)) +
         outcome(verification, 0, "");
}

/// A curve of `outer` can have dozens of mere bounds in a row, so each gets one line.
std::string point_details(const Verification& verification, std::size_t index, std::size_t number) {
  const Check& check = verification.checks[index];
  const std::string title = fmt::format("{} point {}, rates {}", name_of(check.claim.scheme),
                                        number, figures(check.claim.rates));
  if (check.verdict == Verdict::bound)
    return fmt::format("{}: {}\n", title, printable(check.reason));
  const std::string achieved = check.simulated() ? "; achieved " + figures(check.achieved) : "";
  return title + achieved + '\n' + outcome(verification, index, "  ");
}

double tolerance_asked(const Check& check) {
  return check.loosened_from.value_or(check.claim.tolerance);
}

/// Empty if there are none.
std::string loosened_points(const Verification& verification) {
  const auto count = std::ranges::count_if(verification.checks, loosened);
  if (count == 0) return {};
  double loosest = 0;
  for (const Check& check : verification.checks) loosest = std::max(loosest, check.claim.tolerance);
  return fmt::format("the tolerance was loosened at {}, to at most {:g}%", counted(count, "point"),
                     100 * loosest);
}

/// It comes before all else, since it changes what the verdict means.
std::string loosening_line(const Verification& verification) {
  if (verification.region) {
    const std::string points = loosened_points(verification);
    return points.empty() ? "" : "Note: " + points + ".\n";
  }
  const Check& check = verification.checks.front();
  return loosened(check) ? paragraph(run_facts(verification.network, check).front()) : "";
}

std::string region_text(const Verification& verification, const Region& region) {
  Cells header{"scheme", "points"};
  for (const auto& verdict : verdict_names) header.emplace_back(verdict.name);
  header.insert(header.end(), {"packets checked", "wrong or missing"});
  Table table(header);
  std::string details;
  std::size_t index = 0;
  for (const Curve& curve : region.curves) {
    std::map<Verdict, int> tally;
    std::int64_t checked = 0;
    std::int64_t errors = 0;
    for (std::size_t number = 1; number <= curve.points.size(); ++number, ++index) {
      const Check& check = verification.checks[index];
      ++tally[check.verdict];
      checked += check.packets_checked;
      errors += check.packet_errors;
      if (check.verdict != Verdict::confirmed || !check.caveats.empty() || loosened(check))
        details += point_details(verification, index, number);
    }
    Cells row{std::string(name_of(curve.scheme)), std::to_string(curve.points.size())};
    for (const auto& verdict : verdict_names) row.push_back(std::to_string(tally[verdict.value]));
    row.insert(row.end(), {std::to_string(checked), std::to_string(errors)});
    table.add(row);
  }
  const Verdict verdict = overall_verdict(verification.checks);
  const auto bounds = std::ranges::count(verification.checks, Verdict::bound, &Check::verdict);
  const std::string loose = loosened_points(verification);
  return fmt::format(
      "{}{}Tolerance {:g}%, seed {}:\n{}\nVerdict: {}{}{}\n", details, details.empty() ? "" : "\n",
      100 * tolerance_asked(verification.checks.front()), verification.seed, table.text(),
      name_in(verdict_names, verdict), loose.empty() ? "" : "; " + loose,
      bounds > 0 ? fmt::format("; outer is only a bound at {}", counted(bounds, "point")) : "");
}

}  // namespace

std::string to_text(const Verification& verification, const TextStyle& /*style*/) {
  return loosening_line(verification) + describe_network(verification.network) + '\n' +
         (verification.region ? region_text(verification, *verification.region)
                              : point_text(verification));
}

}  // namespace tandemcap::io
