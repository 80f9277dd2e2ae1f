#include "io/compare_phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/rounding.hpp"
#include "io/phrases.hpp"

namespace tandemcap::io {
namespace {

/// Three digits, or all that stand before the point.
int decimals_for(double value) {
  return value > 0 ? std::max(0, 2 - static_cast<int>(std::floor(std::log10(value)))) : 0;
}

std::string block_tuning(bool steady) {
  return steady ? "Takes the plan of least delay for each load, and runs it at random offsets. The "
                  "guarantee holds at every offset."
                : "Takes the quickest in pilot runs of some plans with room to spare, and runs it "
                  "at random offsets. Poisson sources have no guarantee.";
}

}  // namespace

std::string_view simulated_label(Scheme scheme, const Network& network) {
  if (scheme != Scheme::capacity) return name_of(scheme);
  return has_steered_code(network) ? "steered" : name_of(Scheme::nested);
}

std::string_view simulated_title(Scheme scheme, const Network& network) {
  if (scheme == Scheme::capacity)
    return has_steered_code(network) ? "steered or nested code" : scheme_title(Scheme::nested);
  return scheme_title(scheme);
}

std::string tuning_method(Scheme scheme, const CompareOptions& options) {
  const bool steady = options.arrivals == Arrivals::steady;
  switch (scheme) {
    case Scheme::outer:
    case Scheme::nested:
    case Scheme::capacity:
      return block_tuning(steady);
    case Scheme::nc_aloha:
    case Scheme::slotted_aloha:
    case Scheme::pure_aloha:
      return "For each load, the duty factors of saturation are raised and levelled while pilot "
             "runs show less delay. A node without a packet is silent. A load past the rate of "
             "saturation is carried if delays stay level in runs 16 times as long.";
    case Scheme::blind_aloha:
      return fmt::format(
          "Sends each packet once, in the first slot that the cap allows. {}Relays wait only where "
          "pilot runs then deliver more. Its delay is that of the packets that arrive.",
          steady
              ? "A source with rivals first holds it at random, for one slot on average, or they "
                "could collide for ever. "
              : "");
    case Scheme::tdma:
    case Scheme::nc_tdma:
      return fmt::format(
          "Rounds the fastest schedule found to the frame, and the order of slots, with the "
          "least delay in pilot runs. A lossy link is coded to lose a block with a chance of {} at "
          "most.",
          options.frame_error);
    case Scheme::stream:
      break;
  }
  return "Takes the planner's duty factors for each load, which must deliver 99.9% of steady "
         "traffic in a short test.";
}

std::vector<const LoadCurve*> distinct_curves(const Comparison& comparison) {
  std::vector<const LoadCurve*> curves;
  for (const LoadCurve& curve : comparison.curves) {
    if (!curve.same_as) curves.push_back(&curve);
  }
  return curves;
}

std::string curve_names(const Comparison& comparison, const LoadCurve& curve) {
  std::string names(simulated_label(curve.scheme, comparison.network));
  for (const LoadCurve& other : comparison.curves) {
    if (other.same_as == curve.scheme && other.scheme != Scheme::capacity)
      names.append(" = ").append(name_of(other.scheme));
  }
  return names;
}

std::string curve_method(const Comparison& comparison, const LoadCurve& curve) {
  const Network& network = comparison.network;
  const bool serves_capacity = std::ranges::any_of(comparison.curves, [&](const LoadCurve& other) {
    return other.scheme == Scheme::capacity && other.same_as.value_or(other.scheme) == curve.scheme;
  });
  std::string text =
      fmt::format("{}: needs {}. {}", curve_names(comparison, curve), scheme_needs(curve.scheme),
                  tuning_method(curve.scheme, comparison.options));
  if (!serves_capacity) return text;
  if (!has_steered_code(network))
    return text +
           " It stands for --scheme capacity, since only a line without loss has the steered code.";
  return text +
         (curve.scheme == Scheme::capacity
              ? " This is --scheme capacity, which may take the steered code or the nested one."
              : " At these loads --scheme capacity takes the same plans.");
}

bool is_share(LoadMeasure measure) {
  return measure == LoadMeasure::delivered || measure == LoadMeasure::airtime;
}

std::string_view measure_title(LoadMeasure measure) {
  constexpr std::array<Named<LoadMeasure>, 7> titles{{{LoadMeasure::mean, "mean delay"},
                                                      {LoadMeasure::median, "median delay"},
                                                      {LoadMeasure::p99, "p99 delay"},
                                                      {LoadMeasure::max, "peak delay"},
                                                      {LoadMeasure::age, "age"},
                                                      {LoadMeasure::delivered, "delivered"},
                                                      {LoadMeasure::airtime, "airtime"}}};
  return name_in(titles, measure);
}

std::vector<LoadMeasure> measures_from(LoadMeasure first) {
  std::vector<LoadMeasure> measures{first};
  for (const auto& measure : load_measure_names) {
    if (measure.value != first) measures.push_back(measure.value);
  }
  return measures;
}

std::optional<Estimate> measure_of(const LoadPoint& point, LoadMeasure measure) {
  if (!point.measures) return std::nullopt;
  if (measure == LoadMeasure::delivered) return point.measures->delivered;
  if (measure == LoadMeasure::airtime) return point.measures->airtime;
  if (measure == LoadMeasure::age) return point.measures->age_slots;
  const std::optional<DelayMeasures>& delay = point.measures->delay;
  if (!delay) return std::nullopt;
  if (measure == LoadMeasure::max) return Estimate{delay->max, {delay->max, delay->max}};
  if (measure == LoadMeasure::p99) return delay->p99;
  return measure == LoadMeasure::mean ? delay->mean : delay->median;
}

std::string measure_text(const LoadPoint& point, LoadMeasure measure) {
  const std::optional<Estimate> estimate = measure_of(point, measure);
  if (!estimate) return "-";
  if (!is_share(measure))
    return fmt::format("{:.{}f}", estimate->value, decimals_for(estimate->value));
  const double percent = 100 * estimate->value;
  // Only all of them is 100%.
  if (percent > 99.9 && percent < 100)
    return fmt::format("{:.2f}%", std::floor(100 * percent) / 100);
  return fmt::format("{:.{}f}%", percent, decimals_for(percent));
}

std::string interval_ends(const LoadPoint& point, LoadMeasure measure) {
  const std::optional<Estimate> estimate = measure_of(point, measure);
  if (!estimate) return {};
  const auto [low, high] = estimate->interval;
  if (high - low <= 1e-9 * high) return {};
  const double scale = is_share(measure) ? 100 : 1;
  const int digits = is_share(measure) ? 4 : 3;
  return fmt::format("{0:.10g}{2} to {1:.10g}{2}", rounded_down(scale * low, digits),
                     rounded_up(scale * high, digits), is_share(measure) ? "%" : "");
}

std::string measure_with_interval(const LoadPoint& point, LoadMeasure measure) {
  const std::string ends = interval_ends(point, measure);
  return measure_text(point, measure) + (ends.empty() ? "" : " (" + ends + ')');
}

bool is_denied(const LoadPoint& point) {
  return !point.carried() && point.outcome != LoadOutcome::too_large &&
         point.outcome != LoadOutcome::undecided;
}

std::string_view refusal_label(const LoadPoint& point) {
  if (is_denied(point)) return "not carried";
  return point.outcome == LoadOutcome::undecided ? "undecided" : "not simulated";
}

std::string point_note(const LoadPoint& point) {
  if (!point.carried() || !point.tuning || !point.measures) {
    return fmt::format("{}: {}", refusal_label(point), point.reason);
  }
  return point.tuning->summary + (point.measures->settled ? "" : "; delays were still growing");
}

std::string comparison_method(const Comparison& comparison) {
  const std::string conditions = conditions_summary(comparison.options.conditions);
  return fmt::format(
      "Every source offers the same load, as {} arrivals. A delay runs from when a packet is "
      "handed "
      "over until its last destination has it. Each figure is that of the worst source, and "
      "airtime "
      "that of the busiest node. Intervals are of {:.0f}% confidence, over independent runs of "
      "seed "
      "{}.{}",
      comparison.options.arrivals == Arrivals::steady ? "steady" : "Poisson",
      100 * Estimate::confidence, comparison.options.seed,
      conditions.empty() ? "" : " Conditions: " + conditions + '.');
}

}  // namespace tandemcap::io
