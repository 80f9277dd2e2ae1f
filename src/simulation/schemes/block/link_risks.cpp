#include "simulation/schemes/block/link_risks.hpp"

#include <algorithm>
#include <cmath>

namespace tandemcap {

LinkRisks::LinkRisks(const Network& network, const CountedPlan& counted, double allowed)
    : network_(&network),
      plan_(&counted.plan),
      burst_(counted.burst),
      allowed_(allowed),
      promises_(link_promises(network, counted)) {}

std::size_t LinkRisks::weakest() const {
  return std::ranges::max_element(promises_, {}, &LinkPromise::failure) - promises_.begin();
}

FrameRisk LinkRisks::summary() const {
  const double codeword = promises_.empty() ? 0 : promises_[weakest()].failure;
  // Lanes fail each by itself only if single losses are all that can befall them.
  const double any = plan_->schedule.random || burst_
                         ? std::min(1.0, plan_->lanes() * codeword)
                         : -std::expm1(plan_->lanes() * std::log1p(-codeword));
  return {allowed_, codeword, any, plan_->lanes()};
}

bool LinkRisks::allows(const LinkMargin& margin, std::int64_t clean) const {
  return chance_of_too_few(clean, margin.needed, Hazard{network_->loss_on(margin.hop), burst_}) <=
         allowed_;
}

// The lanes of a frame may fail together, so they count as one.
bool LinkRisks::explains(const FrameCount& count) const {
  const std::int64_t frames = count.frames / plan_->lanes();
  const std::int64_t lost = count.lost / plan_->lanes();
  return chance_of_too_few(frames, frames - lost + 1, allowed_) > 1e-9;
}

double LinkRisks::charged_on(Hop hop) const {
  const double failure = std::ranges::lower_bound(promises_, hop, {}, &LinkPromise::hop)->failure;
  return failure > PlanRequest::usual_frame_error * (1 + 1e-6) ? failure : 0;
}

std::vector<double> LinkRisks::expected_rates() const {
  std::vector<double> rates = planned_rates(*plan_);
  if (!may_lose_frames(*network_, *plan_)) return rates;
  // The chance of getting so far. Each link has its turn in another frame.
  std::vector<double> kept(network_->node_count());
  for (int j = 0; j < network_->source_count(); ++j) {
    if (plan_->packets[j] == 0) continue;
    double worst = kept[network_->sources()[j].from] = 1;
    for (const Hop hop : network_->route_of(j)) {
      kept[hop.to] = kept[hop.from] * (1 - charged_on(hop));
      worst = std::min(worst, kept[hop.to]);
    }
    rates[j] *= worst;
  }
  return rates;
}

}  // namespace tandemcap
