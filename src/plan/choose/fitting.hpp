#pragma once

#include <optional>
#include <vector>

#include "tandemcap/plan/choice.hpp"

/// Trades between rate, delay and battery, all by the search that `choose_plan` uses. Each throws
/// WorkLimitError if that finds no plan at any length.
namespace tandemcap {

struct PlanLimit {
  enum class Kind {
    /// On the slots after which every node's pattern repeats, guard slots included. With loss a
    /// frame spans several periods; it then stays within this limit too, or within the length that
    /// it has without one.
    period,
    delay,  ///< on every source's delay
    buffer  ///< on the packets that any node holds
  };

  Kind kind = Kind::period;
  /// For a buffer, packets.
  std::int64_t slots = 0;

  /// What the plan takes of it.
  [[nodiscard]] std::int64_t measure(const Network& network, const Plan& plan) const;
};

inline constexpr std::array<Named<PlanLimit::Kind>, 3> plan_limit_names{
    {{PlanLimit::Kind::period, "period"},
     {PlanLimit::Kind::delay, "delay"},
     {PlanLimit::Kind::buffer, "buffer"}}};

struct Fit {
  /// If nothing fits, the plan that passes the limit by least.
  Plan plan;
  bool fits = true;
};

/// The least, over the sources with a positive `wanted` rate, of the share of it that they get.
double share_carried(const Plan& plan, const std::vector<double>& wanted);

/// The plan within the limit that carries the largest share of the request's rates, which are a
/// point on the boundary; and of those the shortest.
Fit fastest_plan(const Network& network, const PlanRequest& request, PlanLimit limit);

/// Among the plans within the limit that meet the request, the one whose busiest node sends least;
/// and of those the shortest.
Fit quietest_plan(const Network& network, const PlanRequest& request, PlanLimit limit);

/// What a plan offers, without its sequences.
struct FrontierPoint {
  std::int64_t period = 1;
  int stretch = 1;
  std::int64_t span = 1;
  Code code = Code::nested;
  /// One of each for every source.
  std::vector<double> rates;
  std::vector<std::int64_t> delay_slots;
  /// Of the request's rates.
  double share = 0;
  /// The share of time in which the busiest node sends.
  double busiest = 0;
  int header_bytes = 0;
  /// Of the node that holds most.
  std::int64_t buffer_packets = 0;
  PlanFamily family = PlanFamily::classes;
  int least_payload = 0;
  /// It is the shortest plan for the user's rates, and not what a limit on its delay gives.
  bool for_rates = false;
  /// The most that any node sends in the `stated_window`, if there is one.
  std::optional<double> worst_window{};
};

/// By rising delay, up to that of the plan which `choose_plan` gives: the plans that no other beats
/// in both rate and delay. Each is what `fastest_plan` gives at its delay. Where frames may fail or
/// a duty window applies, nearly every length is one, so they are listed `lossy_frontier_step`
/// apart in rate.
std::vector<FrontierPoint> trace_frontier(const Network& network, const PlanRequest& request);

/// The same stops, up to the first plan that carries the `wanted` rates, of which their shares are.
/// `boundary` is the request for the boundary point in the direction of those rates.
std::vector<FrontierPoint> trace_frontier_to(const Network& network, const PlanRequest& boundary,
                                             const PlanRequest& wanted);

inline constexpr double lossy_frontier_step = 0.02;

}  // namespace tandemcap
