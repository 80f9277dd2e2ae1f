#include "simulation/schemes/block/stated_figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "network/source_phrase.hpp"

namespace tandemcap {
namespace {

/// The first place at which the figure is above the promise.
std::optional<int> first_above(const std::vector<std::int64_t>& figures,
                               const std::vector<std::int64_t>& promised) {
  const auto above = std::ranges::mismatch(figures, promised, std::less_equal{}).in1;
  if (above == figures.end()) return std::nullopt;
  return static_cast<int>(above - figures.begin());
}

}  // namespace

std::optional<Judgement> false_figure(const Dossier& dossier, const CodedRun& run) {
  const Topology& names = dossier.network.topology();
  const Promises& promised = run.promised;
  if (const std::optional<int> j = first_above(run.delay_slots, promised.delay_slots)) {
    return Judgement{Verdict::refuted,
                     fmt::format("a packet of {} took {} slots, and the plan promises {}",
                                 source_phrase(dossier.network, *j), run.delay_slots[*j],
                                 promised.delay_slots[*j])};
  }
  if (const std::optional<int> node = first_above(run.buffer_packets, promised.buffer_packets)) {
    return Judgement{
        Verdict::refuted,
        fmt::format("node {} held {} packets, and the plan promises {}", names.name_of(*node),
                    run.buffer_packets[*node], promised.buffer_packets[*node])};
  }
  const VerifyOptions& stated = dossier.experiment;
  if (const std::optional<DutyFigures>& measured = dossier.findings.in_stated_window;
      stated.duty && measured) {
    if (std::optional<std::string> excess = excess_over(*stated.duty, *measured, names))
      return Judgement{Verdict::refuted, std::move(*excess)};
  }
  const auto disproved = std::ranges::find_if(stated.overclaims, &Overclaim::disproved);
  if (disproved == stated.overclaims.end()) return std::nullopt;
  return Judgement{Verdict::refuted, disproved->text};
}

std::optional<Judgement> unproved_figure(const Dossier& dossier, const CodedRun& run) {
  const Topology& names = dossier.network.topology();
  const Promises& promised = run.promised;
  const Promises proved = promises_of(dossier.network, dossier.plan);
  const auto object = [](const std::string& what, std::int64_t stated, std::int64_t sure) {
    return Judgement{
        Verdict::undecided,
        fmt::format("these trials kept the promise of {} for {}, but only {} is proved "
                    "for all offsets; promise that much",
                    stated, what, sure)};
  };
  if (const std::optional<int> j = first_above(proved.delay_slots, promised.delay_slots)) {
    return object("the delay of " + source_phrase(dossier.network, *j), promised.delay_slots[*j],
                  proved.delay_slots[*j]);
  }
  if (const std::optional<int> node = first_above(proved.buffer_packets, promised.buffer_packets)) {
    return object("the buffer of node " + names.name_of(*node), promised.buffer_packets[*node],
                  proved.buffer_packets[*node]);
  }
  const VerifyOptions& stated = dossier.experiment;
  if (stated.duty) {
    const DutyFigures bounds =
        duty_figures(dossier.network, dossier.plan, stated.duty->window_slots);
    if (const std::optional<std::string> excess = excess_over(*stated.duty, bounds, names)) {
      return Judgement{Verdict::undecided,
                       "these frames kept the plan's figures, but in later ones " + *excess};
    }
  }
  if (stated.overclaims.empty()) return std::nullopt;
  return Judgement{Verdict::undecided, stated.overclaims.front().text};
}

}  // namespace tandemcap
