#include "io/verify_phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/rounding.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

std::string risk_sentence(const FrameRisk& risk) {
  if (risk.codewords == 1) {
    return fmt::format("A link loses a frame with a chance of at most {:.2g}.",
                       rounded_up(risk.codeword, 2));
  }
  return fmt::format(
      "A link loses a codeword with a chance of at most {:.2g}, which is what --frame-error "
      "limits. A frame has {} codewords, and loses one or more with a chance of at most {:.2g}.",
      rounded_up(risk.codeword, 2), risk.codewords, rounded_up(risk.whole_frame, 2));
}

/// With commas between them, and a long run of one value as "1/20 (at 20 nodes)".
std::string duties_in_runs(const std::vector<std::string>& duties) {
  std::string text;
  for (auto first = duties.begin(); first != duties.end();) {
    const auto end =
        std::find_if(first, duties.end(), [&](const std::string& duty) { return duty != *first; });
    const std::ptrdiff_t count = end - first > 5 ? end - first : 1;
    text.append(text.empty() ? "" : ", ").append(*first);
    if (count > 1) text += fmt::format(" (at {} nodes)", count);
    first += count;
  }
  return shortened(text, 160);
}

std::string plan_sentence(const CodedRun& run) {
  std::vector<std::string> each;
  each.reserve(run.duty_factors.size());
  for (const Fraction& duty : run.duty_factors)
    each.push_back(run.family == PlanFamily::random ? fmt::format("{:.3g}", duty.value())
                                                    : duty.text());
  const std::string duties = duties_in_runs(each);
  if (run.family != PlanFamily::random)
    return fmt::format("Plan: period {}, duty factors {}.", run.period, duties);
  return fmt::format(
      "Plan: random sequences, which promise a chance and not a certainty. A frame has {} slots; "
      "duty factors {}.",
      run.period, duties);
}

std::vector<std::string> coded_facts(const CodedRun& run) {
  std::vector<std::string> facts{plan_sentence(run)};
  if (run.asynchronous) {
    facts.push_back(fmt::format(
        "No slot clock: stretch {}, so a {} lasts {} slots. All clocks run at one speed.",
        run.stretch, run.family == PlanFamily::random ? "frame" : "period",
        run.period * run.stretch));
  }
  if (run.burst)
    facts.push_back(fmt::format("Links lose packets in runs of {:g} on average.", *run.burst));
  if (run.span > 1) facts.push_back(fmt::format("A frame spans {} periods.", run.span));
  if (run.headers) facts.emplace_back("Packets carry a header.");
  if (run.risk) facts.push_back(risk_sentence(*run.risk));
  return facts;
}

std::string window_sentence(const Topology& names, const DutyFigures& duty) {
  const auto busiest = std::ranges::max_element(duty.worst_window);
  const bool endless = std::ranges::count(duty.longest_burst, std::optional<std::int64_t>()) > 0;
  return fmt::format(
      "Fullest window of {:.10g} slots: node {} sends for {:.4g}% of it. Longest burst: {}.",
      duty.window_slots, names.name_of(static_cast<NodeIndex>(busiest - duty.worst_window.begin())),
      rounded_up(100 * *busiest, 4),
      endless ? "endless" : counted(std::ranges::max(duty.longest_burst).value_or(0), "slot"));
}

std::vector<std::string> tdma_facts(const TdmaRun& run) {
  std::vector<std::string> facts{
      fmt::format("The schedule is rounded to a frame of {}, of {}. {}",
                  counted(run.frame_slots, "slot"), counted(std::ssize(run.schedule), "kind"),
                  run.offsets.empty()
                      ? "All nodes share one clock."
                      : "The nodes' frames begin at " + offsets_text(run.offsets) + '.'),
      "Duty factors: " + figures(run.duty_factors) + '.'};
  if (run.coded_queues > 0) {
    facts.push_back(fmt::format("There is no feedback, so a Reed-Solomon code protects {}.",
                                counted(run.coded_queues, "queue")));
  }
  return facts;
}

std::vector<std::string> coded_measures(const Network& network, const CodedRun& run) {
  const Topology& topology = network.topology();
  std::vector<std::string> measures;
  if (run.frames) {
    measures.push_back(fmt::format("{} lost on links: {} of {}.",
                                   run.risk && run.risk->codewords > 1 ? "Codewords" : "Frames",
                                   run.frames->lost, run.frames->frames));
  }
  if (run.duty) measures.push_back(window_sentence(topology, *run.duty));
  if (run.failed_trials > 0 || run.delay_slots.empty() || run.buffer_packets.empty())
    return measures;
  const auto slowest = std::ranges::max_element(run.delay_slots) - run.delay_slots.begin();
  const auto fullest = std::ranges::max_element(run.buffer_packets) - run.buffer_packets.begin();
  const auto promise = [](const std::vector<std::int64_t>& promised, std::ptrdiff_t index) {
    return index < std::ssize(promised) ? fmt::format(" (promised: {})", promised[index]) : "";
  };
  measures.push_back(fmt::format("Longest delay: {}{}. Fullest buffer: {}, at node {}{}.",
                                 counted(run.delay_slots[slowest], "slot"),
                                 promise(run.promised.delay_slots, slowest),
                                 counted(run.buffer_packets[fullest], "packet"),
                                 topology.name_of(static_cast<NodeIndex>(fullest)),
                                 promise(run.promised.buffer_packets, fullest)));
  return measures;
}

}  // namespace

std::string interval_text(Interval interval) {
  return figure(rounded_down(interval.low, 6)) + " to " + figure(rounded_up(interval.high, 6));
}

std::string_view frame_word(const CodedRun& run) {
  return run.span > 1 || run.family == PlanFamily::random ? "frame" : "period";
}

std::vector<std::string> run_facts(const Network& /*network*/, const Check& check) {
  if (check.aloha) return {"Duty factors: " + figures(check.aloha->duty_factors) + '.'};
  std::vector<std::string> facts;
  if (check.coded) facts = coded_facts(*check.coded);
  if (check.tdma) facts = tdma_facts(*check.tdma);
  if (check.loosened_from) {
    facts.insert(
        facts.begin(),
        fmt::format("Tolerance loosened from {:g}% to {:g}%: no tighter plan was found that can be "
                    "simulated in about a minute.",
                    100 * *check.loosened_from, 100 * check.claim.tolerance));
  }
  return facts;
}

std::vector<std::string> run_measures(const Network& network, const Check& check) {
  if (check.coded) return coded_measures(network, *check.coded);
  if (check.tdma && check.tdma->duty)
    return {window_sentence(network.topology(), *check.tdma->duty)};
  const std::optional<Backlog> backlog = check.aloha ? check.aloha->backlog : std::nullopt;
  if (!backlog) return {};
  return {fmt::format("The backlog at node {} grows: {} waiting or turned away.",
                      network.topology().name_of(backlog->node),
                      counted(backlog->packets, "packet"))};
}

}  // namespace tandemcap::io
