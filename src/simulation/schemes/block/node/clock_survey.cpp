#include "simulation/schemes/block/node/clock_survey.hpp"

namespace tandemcap {

ClockSurvey::ClockSurvey(NodeIndex node, int reach)
    : first_(node - reach - 2), lags_(2 * (reach + 2) + 1) {
  lags_[node - first_] = 0;
}

void ClockSurvey::learn(const ClockSurvey& neighbour, Ticks sent, Ticks heard) {
  for (int i = 0; i < std::ssize(lags_); ++i) {
    const std::optional<Ticks> told = neighbour.lag_of(first_ + i);
    if (told && !lags_[i]) lags_[i] = *told + heard - sent;
  }
}

std::optional<Ticks> ClockSurvey::lag_of(NodeIndex other) const {
  const int index = other - first_;
  return index >= 0 && index < std::ssize(lags_) ? lags_[index] : std::nullopt;
}

}  // namespace tandemcap
