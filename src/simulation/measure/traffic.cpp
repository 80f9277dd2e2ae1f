#include "simulation/measure/traffic.hpp"

#include "core/exponential.hpp"

namespace tandemcap {

std::vector<Cadence> cadences_of(std::span<const double> rates) {
  std::vector<Cadence> cadences;
  cadences.reserve(rates.size());
  for (const double rate : rates) cadences.push_back(rate > 0 ? Cadence{1 / rate, 1} : Cadence{});
  return cadences;
}

Offers::Offers(const Workload& workload) : slots_(workload.slots), spacing_(workload.spacing) {
  for (int source = 0; source < std::ssize(workload.cadences); ++source) {
    taps_.push_back({workload.cadences[source], workload.traffic.stream(source)});
    if (taps_.back().cadence.packets == 0) continue;
    switch (spacing_) {
      case Spacing::steady:
        await(source, taps_.back().random.uniform());
        break;
      case Spacing::in_step:
        await(source, 0);
        break;
      case Spacing::poisson:
        await(source, draw_gap(source));
        break;
    }
  }
}

double Offers::draw_gap(int source) {
  return spacing_ == Spacing::poisson ? Exponential::table().draw(taps_[source].random) : 1;
}

void Offers::await(int source, double gaps) {
  Tap& tap = taps_[source];
  tap.due += gaps;
  const double time = tap.cadence.start + tap.due * tap.cadence.gap;
  if (time < slots_) waiting_.push({time, source, tap.cadence.packets});
}

std::optional<Offer> Offers::next() {
  if (waiting_.empty()) return std::nullopt;
  const Offer offer = waiting_.top();
  waiting_.pop();
  await(offer.source, draw_gap(offer.source));
  return offer;
}

}  // namespace tandemcap
