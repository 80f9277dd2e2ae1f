#include "plan/search/stretch_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace tandemcap {
namespace {

/// At this multiple of the least stretch, seven eighths of the slack are left for the plan.
constexpr int widest_excess = 8;
constexpr int most_searches = 40;
/// No range can be ruled out there, and each search is dearer.
constexpr int most_searches_under_a_rule = 12;
/// Few searches come near their limit on steps, but each may.
constexpr std::int64_t searches_to_a_limit = 8;

struct StretchRange {
  int least = 2;
  int most = 2;
  /// No plan for these stretches has a shorter frame before stretching.
  std::int64_t frame = 1;
  /// The frame is that of a plan for `most`, which has had its chance.
  bool top_tried = false;

  [[nodiscard]] std::int64_t least_slots() const { return frame * least; }
};

}  // namespace

std::optional<Plan> search_stretches(const UnstretchedSource& source, double headroom,
                                     const PlanBounds& bounds, const DutyRule& duty_rule) {
  if (!(headroom * stretch_efficiency(limits::stretch) >= 1 - 1e-9)) return std::nullopt;
  const auto least = static_cast<int>(
      std::clamp<double>(std::ceil(1 / (1 - 1 / headroom) - 1e-4), 2, limits::stretch));
  int most = std::min(limits::stretch, least * widest_excess);
  for (const WindowCap& cap : duty_rule.caps())
    most = static_cast<int>(std::min<std::int64_t>(most, cap.packets() + 1));
  const bool windowed = duty_rule.window.has_value();
  if (most < least) return std::nullopt;
  std::vector<StretchRange> open{{least, most}};
  std::optional<Plan> best;
  std::int64_t most_slots = bounds.most_slots;
  for (int searches = 0;
       !open.empty() && searches < (windowed ? most_searches_under_a_rule : most_searches);) {
    const auto promising = std::ranges::min_element(open, {}, &StretchRange::least_slots);
    StretchRange range = *promising;
    open.erase(promising);
    if (range.least_slots() > most_slots) break;
    if (!range.top_tried) {
      PlanBounds unstretched = bounds;
      unstretched.least_slots = std::max(range.frame, ceil_div(bounds.least_slots, range.most));
      unstretched.most_slots = most_slots / range.least;
      unstretched.most_period /= range.least;
      if (searches++ > 0) unstretched.most_steps /= searches_to_a_limit;
      std::optional<Plan> plan = source(range.most, unstretched);
      if (!plan && !windowed) continue;
      range.top_tried = true;
      if (plan) {
        if (bounds.shortest && !windowed) range.frame = plan->schedule.period * plan->span;
        plan->stretch = range.most;
        const bool period_fits = plan->schedule.period * range.most <= bounds.most_period;
        // With loss a longer frame may have a shorter period, which a narrower range would ask for.
        range.top_tried = period_fits || plan->slots() > most_slots;
        if (period_fits && plan->slots() <= most_slots && plan->slots() >= bounds.least_slots) {
          if (!bounds.shortest) return plan;
          most_slots = plan->slots() - 1;
          best = std::move(plan);
        }
      }
    }
    if (range.least == range.most) continue;
    const auto middle = static_cast<int>(std::sqrt(range.least * range.most));
    open.push_back({range.least, middle, range.frame});
    open.push_back({middle + 1, range.most, range.frame, range.top_tried});
  }
  return best;
}

}  // namespace tandemcap
