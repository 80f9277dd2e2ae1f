#include "simulation/schemes/stream/stream_claims.hpp"

#include <fmt/format.h>

#include <utility>

#include "simulation/measure/confidence.hpp"

namespace tandemcap {

StreamClaims::StreamClaims(StatedMeasures stated, const StreamRunSize& size)
    : trials_(size.trials), airtimes_(std::move(stated.airtimes)) {
  for (int j = 0; j < std::ssize(stated.delays); ++j) {
    const std::optional<DelayPercentiles>& delay = stated.delays[j];
    if (!delay) continue;
    const auto claim = [&](std::string_view name, double share, std::int64_t slots) {
      shares_.push_back({j, fmt::format("a {} of {} slots", name, slots), share, slots,
                         MissTally(size.clumps[j])});
    };
    claim("median delay", 0.5, delay->median);
    claim("99th percentile", late_share, delay->p99);
    // The longest delay of a run leaves none later, up to the chance in that run.
    claim("longest delay", 0, delay->max);
  }
  for (int j = 0; j < std::ssize(stated.deliveries); ++j) {
    if (const std::optional<double> delivery = stated.deliveries[j]) {
      shares_.push_back({j, fmt::format("a delivery of {:.6g}%", 100 * *delivery), 1 - *delivery,
                         std::nullopt, MissTally(size.clumps[j])});
    }
  }
}

void StreamClaims::add(const StreamOutcome& outcome) {
  if (!unpaired_) {
    unpaired_ = outcome;
    return;
  }
  const StreamOutcome& first = *unpaired_;
  for (Share& claim : shares_) {
    DelayHistogram delays = first.delays[claim.source];
    delays.merge(outcome.delays[claim.source]);
    const std::int64_t offered =
        first.counts.offered[claim.source] + outcome.counts.offered[claim.source];
    if (claim.later_than) {
      claim.misses.add_trial(delays.count(), delays.count_above(*claim.later_than));
    } else {
      claim.misses.add_trial(offered, offered - delays.count());
    }
  }
  unpaired_.reset();
}

std::optional<std::string> StreamClaims::disproved(const StreamMeasures& measures,
                                                   const Topology& names) const {
  // Two intervals of this width fail to meet far more rarely than one misses.
  const double z = normal_quantile(0.05 / static_cast<double>(shares_.size() + 1));
  for (const Share& claim : shares_) {
    if (!claim.misses.exceeds(claim.share, trials_ / 2, z)) continue;
    return fmt::format("the plan states {} for source {}, but {:.3g}% of its packets {}",
                       claim.figure, claim.source + 1, 100 * claim.misses.share(),
                       claim.later_than ? "took longer" : "were lost");
  }
  // An airtime rests on thousands of packets, and varies by a per cent or two between runs.
  constexpr double leeway = 1.1;
  for (NodeIndex node = 0; node < std::ssize(airtimes_); ++node) {
    const double measured = measures.nodes[node].airtime;
    if (measured <= leeway * airtimes_[node]) continue;
    return fmt::format("the plan states an airtime of {:.3g}% for node {}, but it sent for {:.3g}%",
                       100 * airtimes_[node], names.name_of(node), 100 * measured);
  }
  return std::nullopt;
}

}  // namespace tandemcap
