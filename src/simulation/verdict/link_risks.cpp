#include "simulation/verdict/link_risks.hpp"

#include <algorithm>
#include <cmath>

#include "tandemcap/plan/loss.hpp"

namespace tandemcap {

LinkRisks::LinkRisks(const Network& network, const CountedPlan& counted, const CodedRun& run,
                     double allowed)
    : network_(&network),
      plan_(&counted.plan),
      run_(&run),
      allowed_(allowed),
      chances_(run.frames ? frame_error_chances(network, counted)
                          : std::vector<BySide<double>>(network.node_count())) {}

std::size_t LinkRisks::weakest() const {
  const auto chance = [&](const LinkMargin& margin) { return chance_on(margin.link); };
  return std::ranges::max_element(run_->links, {}, chance) - run_->links.begin();
}

FrameRisk LinkRisks::summary() const {
  const double codeword = run_->links.empty() ? 0 : chance_on(run_->links[weakest()].link);
  return {allowed_, codeword, -std::expm1(plan_->lanes() * std::log1p(-codeword)), plan_->lanes()};
}

bool LinkRisks::allows(const LinkMargin& margin, std::int64_t clean) const {
  return chance_of_too_few(clean, margin.needed, network_->radios().loss_on(margin.link)) <=
         allowed_;
}

// The lanes of a frame may fail together, so they count as one.
bool LinkRisks::explains(const FrameCount& count) const {
  const std::int64_t frames = count.frames / plan_->lanes();
  const std::int64_t lost = count.lost / plan_->lanes();
  return chance_of_too_few(frames, frames - lost + 1, allowed_) > 1e-9;
}

std::vector<double> LinkRisks::expected_rates() const {
  std::vector<double> rates = planned_rates(*plan_);
  for (int j = 0; run_->frames && j < network_->source_count(); ++j) {
    const Source& source = network_->sources()[j];
    double worst = 1;
    for (const Side side : both_sides) {
      double kept = 1;
      for (Link link{source.from, side}; link.from != source.farthest(side);
           link.from = link.to()) {
        if (chance_on(link) > PlanRequest::usual_frame_error * (1 + 1e-6))
          kept *= 1 - chance_on(link);
      }
      worst = std::min(worst, kept);
    }
    rates[j] *= worst;
  }
  return rates;
}

}  // namespace tandemcap
