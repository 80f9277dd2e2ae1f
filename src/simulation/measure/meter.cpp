#include "simulation/measure/meter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

#include "simulation/measure/confidence.hpp"

namespace tandemcap {
namespace {

using Ratio = Meter::Ratio;

constexpr double counted_from = 0.2;
constexpr double counted_to = 0.95;
constexpr double one_tail = (1 - Estimate::confidence) / 2;

double student_quantile(double tail, std::size_t runs) {
  return student_t_quantile(tail, std::max(1.0, static_cast<double>(runs) - 1));
}

/// The standard errors on either side of the greatest of some estimates. Any of them may be the
/// greatest by luck, so they share the lower tail.
struct Reach {
  Reach(std::size_t runs, std::size_t estimates)
      : below(student_quantile(one_tail / static_cast<double>(estimates), runs)),
        above(student_quantile(one_tail, runs)) {}

  double below;
  double above;
};

struct Pooled {
  double value = 0;
  double error = 0;

  [[nodiscard]] Estimate estimate(const Reach& reach) const {
    return {value, {std::max(0.0, value - reach.below * error), value + reach.above * error}};
  }
};

/// The ratio of the totals. Empty unless two runs have weight.
std::optional<Pooled> pool(std::span<const Ratio> runs) {
  if (std::ranges::count_if(runs, [](const Ratio& run) { return run.weight > 0; }) < 2)
    return std::nullopt;
  Ratio total;
  for (const Ratio& run : runs) total = {total.sum + run.sum, total.weight + run.weight};
  const double value = total.sum / total.weight;
  double squares = 0;
  for (const Ratio& run : runs) squares += std::pow(run.sum - value * run.weight, 2);
  const auto count = static_cast<double>(runs.size());
  return Pooled{value, std::sqrt(squares * count / (count - 1)) / total.weight};
}

void raise_to(Estimate& greatest, const Estimate& other) {
  greatest = {std::max(greatest.value, other.value),
              {std::max(greatest.interval.low, other.interval.low),
               std::max(greatest.interval.high, other.interval.high)}};
}

/// Woodruff's interval: that of the share of delays within the quantile, read back as delays.
Estimate quantile_of(double share, std::span<const float> sorted, std::span<const float> delays,
                     std::span<const Ratio> runs, const Reach& reach) {
  const auto at = [&](double part) {
    const double rank = std::ceil(part * static_cast<double>(sorted.size())) - 1;
    return sorted[std::clamp<std::int64_t>(std::llround(rank), 0, std::ssize(sorted) - 1)];
  };
  const float value = at(share);
  std::vector<Ratio> within;
  for (const Ratio& run : runs) {
    const auto size = static_cast<std::size_t>(run.weight);
    const auto count =
        std::ranges::count_if(delays.first(size), [&](float delay) { return delay <= value; });
    within.push_back({static_cast<double>(count), run.weight});
    delays = delays.subspan(size);
  }
  // With few packets all may lie within it, which is no sign that it is sure.
  const double error =
      std::max(pool(within).value_or(Pooled{}).error,
               std::sqrt(share * (1 - share) / static_cast<double>(sorted.size())));
  return {value, {at(share - reach.below * error), at(share + reach.above * error)}};
}

/// The area under one source's age, between the deliveries that lower it.
struct Sawtooth {
  Ratio area{};
  std::optional<Delivered> newest{};

  void add(const Delivered& delivery, bool counted) {
    if (newest && delivery.offered <= newest->offered) return;
    if (newest && counted) {
      const double span = delivery.offered + delivery.delay - newest->offered - newest->delay;
      area = {area.sum + span * (newest->delay + span / 2), area.weight + span};
    }
    newest = delivery;
  }
};

double ratio_or(const Ratio& ratio, double otherwise) {
  return ratio.weight > 0 ? ratio.sum / ratio.weight : otherwise;
}

void count_in(Ratio& ratio, double value) { ratio = {ratio.sum + value, ratio.weight + 1}; }

}  // namespace

Meter::Meter(const Network& network)
    : sources_(network.source_count()), airtime_(network.node_count()) {}

void Meter::add(RunLog log, double slots) {
  ++runs_;
  jammed_ = jammed_ || log.jammed;
  const auto arrival = [](const Delivered& packet) { return packet.offered + packet.delay; };
  if (!std::ranges::is_sorted(log.deliveries, {}, arrival))
    std::ranges::stable_sort(log.deliveries, {}, arrival);

  std::vector<std::int64_t> missed = log.offered;
  std::vector<Sawtooth> ages(sources_.size());
  std::array<Ratio, 2> halves{};
  for (SourceRecord& source : sources_) source.delay.emplace_back();
  for (const Delivered& packet : log.deliveries) {
    --missed[packet.source];
    const double place = packet.offered / slots;
    const bool counted = place >= counted_from && place < counted_to;
    ages[packet.source].add(packet, counted);
    if (!counted) continue;
    sources_[packet.source].delays.push_back(static_cast<float>(packet.delay));
    count_in(sources_[packet.source].delay.back(), packet.delay);
    count_in(halves[2 * place < counted_from + counted_to ? 0 : 1], packet.delay);
    count_in(all_delays_, packet.delay);
  }
  for (std::size_t j = 0; j < sources_.size(); ++j) {
    sources_[j].misses.add_trial(log.offered[j], missed[j]);
    sources_[j].age.push_back(ages[j].area);
    packets_ += log.offered[j];
  }
  for (std::size_t node = 0; node < airtime_.size(); ++node)
    airtime_[node].push_back({log.airtime[node], 1});
  if (halves[0].weight > 0 && halves[1].weight > 0)
    growth_.push_back({ratio_or(halves[1], 0) - ratio_or(halves[0], 0), 1});
}

bool Meter::delays_grow() const {
  const std::optional<Pooled> growth = pool(growth_);
  return growth && growth->value > 0.05 * ratio_or(all_delays_, 0) &&
         growth->value > student_quantile(0.01, growth_.size()) * growth->error;
}

double Meter::delivered() const {
  double missed = 0;
  for (const SourceRecord& source : sources_) missed = std::max(missed, source.misses.share());
  return 1 - missed;
}

double Meter::mean_delay() const {
  double slowest = 0;
  for (const SourceRecord& source : sources_) {
    Ratio total;
    for (const Ratio& run : source.delay) total = {total.sum + run.sum, total.weight + run.weight};
    slowest = std::max(slowest, ratio_or(total, std::numeric_limits<double>::infinity()));
  }
  return slowest;
}

std::optional<DelayMeasures> Meter::delay_measures() const {
  const Reach reach(runs_, sources_.size());
  DelayMeasures slowest;
  for (const SourceRecord& source : sources_) {
    const std::optional<Pooled> mean = pool(source.delay);
    if (!mean) return std::nullopt;
    std::vector<float> sorted = source.delays;
    std::ranges::sort(sorted);
    raise_to(slowest.mean, mean->estimate(reach));
    raise_to(slowest.median, quantile_of(0.5, sorted, source.delays, source.delay, reach));
    raise_to(slowest.p99, quantile_of(0.99, sorted, source.delays, source.delay, reach));
    slowest.max = std::max<double>(slowest.max, sorted.back());
  }
  return slowest;
}

LoadMeasures Meter::measures() const {
  LoadMeasures found{
      .delivered = {}, .delay = delay_measures(), .runs = runs_, .packets = packets_};
  const Reach among_sources(runs_, sources_.size());
  const double z_below = normal_quantile(one_tail / static_cast<double>(sources_.size()));
  Estimate missed;
  found.age_slots.emplace();
  for (const SourceRecord& source : sources_) {
    const MissTally& misses = source.misses;
    raise_to(missed, {misses.share(),
                      {std::min(misses.share(), misses.bound(-z_below)),
                       misses.bound(normal_quantile(one_tail))}});
    const std::optional<Pooled> age = pool(source.age);
    if (!age) found.age_slots.reset();
    if (age && found.age_slots) raise_to(*found.age_slots, age->estimate(among_sources));
  }
  found.delivered = {1 - missed.value, {1 - missed.interval.high, 1 - missed.interval.low}};

  const Reach among_nodes(runs_, airtime_.size());
  for (NodeIndex node = 0; node < std::ssize(airtime_); ++node) {
    const Pooled airtime = pool(airtime_[node]).value_or(Pooled{});
    if (airtime.value > found.airtime.value) found.busiest_node = node;
    raise_to(found.airtime, airtime.estimate(among_nodes));
  }
  return found;
}

}  // namespace tandemcap
