#include "simulation/schemes/block/coded_verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/rounding.hpp"
#include "network/source_phrase.hpp"
#include "plan/model/links.hpp"
#include "simulation/schemes/block/stated_figures.hpp"

namespace tandemcap {
namespace {

/// A reason not to confirm.
using Objection = std::optional<Judgement>;

std::string clean_packets_text(const Fault& fault, const CodedRun& run) {
  return fmt::format("{} clean packet{} a {}", fault.clean, fault.clean == 1 ? "" : "s",
                     run.span > 1 ? "frame" : "period");
}

std::string describe(const Fault& fault, const Topology& names, const CodedRun& run) {
  const std::string link = names.name_of(fault.hop);
  switch (fault.kind) {
    case Fault::Kind::too_few_packets:
      return fmt::format("link {} failed to decode: it gets {}, and needs {}", link,
                         clean_packets_text(fault, run), fault.needed);
    case Fault::Kind::misidentified:
      return fmt::format(
          "link {} failed to decode: node {} cannot tell its senders apart from channel activity, "
          "and needs the headers that --headers gives packets",
          link, names.name_of(fault.hop.to));
    case Fault::Kind::crowded_node:
      return fmt::format(
          "node {} cannot place its packets: its two sides together get {}, and need {}",
          names.name_of(fault.hop.from), clean_packets_text(fault, run), fault.needed);
    case Fault::Kind::unknown_offset:
      return fmt::format("link {} failed: the set-up phase ended before the offsets were known",
                         link);
    case Fault::Kind::wrong_bytes:
      break;
  }
  return fmt::format("node {} got wrong or no bytes over link {}", names.name_of(fault.hop.to),
                     link);
}

constexpr std::string_view no_clock_advice =
    "the plan has no guard slots, so it needs a slot clock; make one with plan --async";

double usual_count(const LinkMargin& margin) {
  return margin.expected.value_or(static_cast<double>(margin.worst));
}

/// Only packets that overlap two slots of another node can do worse than all whole-slot offsets.
bool for_want_of_a_clock(const CodedRun& run, const LinkMargin& margin, std::int64_t clean) {
  return run.asynchronous && run.stretch == 1 && static_cast<double>(clean) < usual_count(margin);
}

Judgement errors(const Fault& fault, const Topology& names, const CodedRun& run) {
  Judgement judgement{Verdict::refuted,
                      fmt::format("{}, at offsets {}", describe(fault, names, run),
                                  run.offsets.size() <= 12 ? offsets_text(run.offsets)
                                                           : "that the replay command gives"),
                      fault.hop};
  if (fault.kind == Fault::Kind::crowded_node) judgement.node = fault.hop.from;
  const auto margin = std::ranges::find(run.links, fault.hop, &LinkMargin::hop);
  if (fault.kind == Fault::Kind::too_few_packets && margin != run.links.end() &&
      for_want_of_a_clock(run, *margin, fault.clean))
    judgement.reason += fmt::format("; {}", no_clock_advice);
  return judgement;
}

std::string losses_text(const FrameCount& count, const Plan& plan) {
  return fmt::format("{} of {} {} were lost", count.lost, count.frames,
                     plan.lanes() > 1 ? "codewords" : "frames");
}

Objection lost_without_a_clock(const Dossier& dossier, const CodedRun& run) {
  if (!run.frames || run.frames->lost == 0) return std::nullopt;
  for (std::size_t i = 0; i < run.links.size(); ++i) {
    const LinkMargin& margin = run.links[i];
    const std::int64_t clean = dossier.findings.fewest_clean[i];
    if (!for_want_of_a_clock(run, margin, clean) || dossier.risks.allows(margin, clean)) continue;
    return Judgement{
        Verdict::refuted,
        fmt::format(
            "{}: link {} got {} clean packets a frame, where whole slots give it {:.0f}; {}",
            losses_text(*run.frames, dossier.plan), dossier.network.topology().name_of(margin.hop),
            clean, usual_count(margin), no_clock_advice),
        margin.hop};
  }
  return std::nullopt;
}

Objection frequent_losses(const Dossier& dossier, const CodedRun& run) {
  if (!run.frames || !run.risk || run.links.empty()) return std::nullopt;
  const LinkMargin& weakest = run.links[dossier.risks.weakest()];
  if (run.risk->codeword <= run.risk->allowed * (1 + 1e-6)) {
    if (dossier.risks.explains(*run.frames)) return std::nullopt;
    return Judgement{Verdict::refuted,
                     fmt::format("{}, far more than the {:g} of them that --frame-error allows",
                                 losses_text(*run.frames, dossier.plan), run.risk->allowed)};
  }
  // A bound need not be reached, so it refutes nothing unless the trials bear it out.
  const bool exact = weakest.attained && !weakest.expected && !run.burst;
  const bool borne_out = exact || !dossier.risks.explains(*run.frames);
  const std::string cause = fmt::format(
      "link {} needs {} of {}{:.0f} clean packets, so {} it loses a {} with a chance of {}{:.3g}, "
      "above the {:g} allowed",
      dossier.network.topology().name_of(weakest.hop), weakest.needed,
      weakest.expected ? "about " : "", usual_count(weakest),
      weakest.expected ? "at any offsets" : "at the worst offsets",
      run.risk->codewords > 1 ? "codeword" : "frame", exact ? "" : "up to ",
      rounded_up(run.risk->codeword, 3), run.risk->allowed);
  if (run.frames->lost == 0)
    return Judgement{Verdict::undecided, "these trials lost no frame, but " + cause, weakest.hop};
  return Judgement{borne_out ? Verdict::refuted : Verdict::undecided,
                   losses_text(*run.frames, dossier.plan) + ": " + cause, weakest.hop};
}

/// Both sides are ratios of the same whole numbers when a rate is met exactly, up to rounding.
bool reaches(double rate, double required) { return rate >= required * (1 - 1e-13); }

/// A plan's own rates are what its sources put in, and hold for the frames that arrive. Where that
/// is all that is claimed, and on average under 1% does not arrive, a note will do. Empty
/// otherwise.
std::optional<std::string> note_on_own_rates(const Dossier& dossier) {
  const std::vector<double> planned = planned_rates(dossier.plan);
  const std::vector<double> expected = dossier.risks.expected_rates();
  if (!dossier.plan_as_given() || dossier.goal.required() != planned) return std::nullopt;
  double lost = 0;
  for (std::size_t j = 0; j < planned.size(); ++j) {
    if (planned[j] > 0) lost = std::max(lost, 1 - expected[j] / planned[j]);
  }
  if (lost == 0 || lost >= Claim::usual_tolerance) return std::nullopt;
  return fmt::format(
      "these are the rates that the sources put in; at the plan's frame error, up to {:.2g}% of a "
      "source's packets are lost on average",
      rounded_up(100 * lost, 2));
}

/// Luck may neither confirm a plan that delivers too little on average, nor refute another.
Objection too_little(const Dossier& dossier, const Harvest& harvest, const CodedRun& run) {
  const std::vector<double> required = dossier.goal.required();
  const bool arrived = std::ranges::equal(harvest.achieved, required, reaches);
  const std::vector<double> expected = dossier.risks.expected_rates();
  const auto [low, needed] = std::ranges::mismatch(expected, required, reaches);
  if (arrived && (low == expected.end() || note_on_own_rates(dossier))) return std::nullopt;
  if (!arrived && (!run.frames || run.frames->lost == 0)) {
    return Judgement{Verdict::refuted,
                     "every packet arrived, but too few were sent to reach the target"};
  }
  if (low == expected.end()) {
    return Judgement{Verdict::undecided,
                     losses_text(run.frames.value(), dossier.plan) +
                         ", as --frame-error allows, and by bad luck too few packets arrived to "
                         "reach the target; a smaller one loses fewer, and more --trials even out"};
  }
  const std::string cause = fmt::format(
      "after the frames that it can expect to lose, {} gets {:.6g} where it needs {:.6g}; "
      "raise --tolerance, or plan with a smaller --frame-error",
      source_phrase(dossier.network, static_cast<int>(low - expected.begin())), *low, *needed);
  if (arrived) return Judgement{Verdict::undecided, "these trials were lucky: " + cause};
  return Judgement{Verdict::refuted, losses_text(run.frames.value(), dossier.plan) + ": " + cause};
}

Objection breach_of_rule(const Dossier& dossier, const CodedRun& run) {
  if (!run.duty) return std::nullopt;
  const Radios& radios = dossier.network.radios();
  const std::optional<double> slot = dossier.experiment.slot_seconds;
  const DutyRule rule =
      dossier.plan_as_given() ? stated_duty_rule(radios, slot) : duty_rule(radios, slot);
  std::optional<std::string> breach = breach_of(rule, *run.duty, dossier.network.topology());
  return breach ? Objection({Verdict::refuted, std::move(*breach)}) : std::nullopt;
}

/// The user's sequences run even if no count proves them enough, with every source's packets
/// rounded up. If only the rounding can be shown to fail, that refutes nothing.
Objection failed_by_rounding(const Dossier& dossier, const Fault& fault, const CodedRun& run) {
  if (dossier.plan_as_given() || fault.kind != Fault::Kind::too_few_packets) return std::nullopt;
  const Topology& topology = dossier.network.topology();
  const PlanLoads loads = plan_loads(dossier.network, dossier.goal.required());
  const auto enough = [&](Hop hop, std::int64_t clean) {
    return reaches(Fraction{clean * dossier.plan.lanes(), dossier.plan.slots()}.value(),
                   loads.links[topology.find_link(hop).value()].needed(run.code));
  };
  const auto proved_short = [&](const LinkMargin& link) {
    return link.attained && !enough(link.hop, link.worst);
  };
  if (std::ranges::all_of(run.links, &LinkMargin::attained) || !enough(fault.hop, fault.clean) ||
      std::ranges::any_of(run.links, proved_short))
    return std::nullopt;
  return Judgement{Verdict::undecided,
                   describe(fault, topology, run) +
                       ", but only as the rates are rounded up to whole packets; the offsets are "
                       "too many to tell whether a longer frame would do",
                   fault.hop};
}

/// A count that falls short always gets a trial at its worst offsets, and that one must fail.
Objection short_count(const Topology& names, const CodedRun& run) {
  const auto object = [](const auto& margin, const std::string& place) {
    const std::string counts =
        fmt::format("{} needs {} clean packets, and only {} are proved for all offsets", place,
                    margin.needed, margin.worst);
    if (margin.attained) throw std::logic_error("no trial failed, though " + counts);
    return Judgement{Verdict::undecided, "these trials lost nothing, but " + counts};
  };
  const auto is_short = [](const auto& margin) { return margin.worst < margin.needed; };
  const auto found_link = std::ranges::find_if(run.links, is_short);
  if (found_link != run.links.end() && !found_link->expected)
    return object(*found_link, "link " + names.name_of(found_link->hop));
  if (const auto found = std::ranges::find_if(run.nodes, is_short); found != run.nodes.end())
    return object(*found, "node " + names.name_of(found->node));
  return std::nullopt;
}

Objection untried_offsets(const Findings& findings, const CodedRun& run) {
  if (run.asynchronous && run.stretch == 1) {
    return Judgement{Verdict::undecided,
                     "these offsets lost nothing, but without a stretch others may"};
  }
  if (!findings.doubt) return std::nullopt;
  return Judgement{Verdict::undecided,
                   "these trials lost nothing, but the sequences are not shift-invariant, and " +
                       findings.doubt->reason + "; --headers removes the doubt"};
}

}  // namespace

void judge(const Dossier& dossier, Evidence<CodedRun>& found) {
  const Findings& findings = dossier.findings;
  const Topology& names = dossier.network.topology();
  CodedRun& run = found.run;
  Objection objection;
  if (findings.fault) {
    objection = failed_by_rounding(dossier, *findings.fault, run)
                    .value_or(errors(*findings.fault, names, run));
  }
  if (!objection) objection = breach_of_cap(dossier.network, run.duty_factors);
  if (!objection) objection = breach_of_rule(dossier, run);
  if (!objection) {
    objection = lost_without_a_clock(dossier, run);
    if (!objection) objection = frequent_losses(dossier, run);
    if (objection) run.failed_trials = findings.unlucky_trials;
  }
  if (!objection) objection = too_little(dossier, found.harvest, run);
  if (!objection) objection = short_count(names, run);
  if (!objection) objection = untried_offsets(findings, run);
  // A false figure refutes a plan that would otherwise be left undecided.
  if (!objection || objection->verdict != Verdict::refuted) {
    if (Objection broken = false_figure(dossier, run)) objection = std::move(broken);
  }
  if (!objection) objection = unproved_figure(dossier, run);
  if (auto note = note_on_own_rates(dossier)) found.caveats.push_back(std::move(*note));
  found.judgement = objection.value_or(Judgement{Verdict::confirmed});
}

}  // namespace tandemcap
