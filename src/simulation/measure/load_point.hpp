#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tandemcap/core/conditions.hpp"
#include "tandemcap/plan/choice.hpp"
#include "tandemcap/region/scheme.hpp"
#include "tandemcap/simulation/aloha_run.hpp"

// One scheme at one load: what it is offered, and what is measured.
namespace tandemcap {

namespace limits {
inline constexpr int compared_loads = 200;
inline constexpr double least_compared_rate = 1e-7;
inline constexpr int compared_nodes = 1000;
/// The hops of all routes together.
inline constexpr std::int64_t compared_hops = 20'000;
/// Those of all the packets of one point.
inline constexpr std::int64_t compared_packet_hops = 100'000'000;
inline constexpr std::int64_t least_compared_packets = 640;
}  // namespace limits

enum class Arrivals {
  steady,  ///< evenly spaced, at a phase that each source draws anew in each run
  poisson
};

inline constexpr std::array<Named<Arrivals>, 2> arrivals_names{
    {{Arrivals::steady, "steady"}, {Arrivals::poisson, "poisson"}}};

struct Estimate {
  static constexpr double confidence = 0.95;

  double value = 0;
  Interval interval{};
};

/// In slots, from when a source hands a packet over until its last destination has it. Each figure
/// is that of the source for which it is greatest.
struct DelayMeasures {
  Estimate mean;
  Estimate median;
  Estimate p99;
  /// The longest that was seen.
  double max = 0;
};

struct LoadMeasures {
  /// The share of the worst source's packets that reached all its destinations.
  Estimate delivered;
  /// Empty if some source had too few packets delivered to tell.
  std::optional<DelayMeasures> delay{};
  /// The mean over time of how old a source's newest delivered packet is, for the stalest source.
  std::optional<Estimate> age_slots{};
  /// The share of time in which the busiest node sends.
  Estimate airtime{};
  NodeIndex busiest_node = 0;
  /// False if delays were still growing at the end of the longest runs, and so are too low.
  bool settled = true;
  std::int64_t runs = 0;
  /// Of all sources and runs.
  std::int64_t packets = 0;
};

/// What a scheme was given for one load.
struct Tuning {
  /// In a phrase.
  std::string summary{};
  /// By node. ALOHA, TDMA and the stream code use them only while they have something to send.
  std::vector<double> duty_factors{};
  std::optional<std::int64_t> frame_slots{};
  /// A block plan's bound on every delay, which holds for steady arrivals.
  std::optional<std::int64_t> guarantee_slots{};
};

enum class LoadOutcome {
  carried,
  beyond_limit,  ///< a bound forbids it, so nothing was simulated
  overloaded,    ///< its queues grew, or it lost too much
  no_plan,       ///< the rows allow it, but the search found no plan
  too_large,     ///< its simulation would pass the limit on work
  undecided      ///< no bound forbids it, but no TDMA frame that was found carries it
};

inline constexpr std::array<Named<LoadOutcome>, 6> load_outcome_names{
    {{LoadOutcome::carried, "carried"},
     {LoadOutcome::beyond_limit, "beyond-limit"},
     {LoadOutcome::overloaded, "overloaded"},
     {LoadOutcome::no_plan, "no-plan"},
     {LoadOutcome::too_large, "too-large"},
     {LoadOutcome::undecided, "undecided"}}};

struct LoadPoint {
  /// What each source offers, in packets per slot.
  double rate = 0;
  LoadOutcome outcome = LoadOutcome::carried;
  /// Why, unless it is carried.
  std::string reason{};
  /// Both are present if it is.
  std::optional<LoadMeasures> measures{};
  std::optional<Tuning> tuning{};

  [[nodiscard]] bool carried() const { return outcome == LoadOutcome::carried; }
};

struct CompareOptions {
  /// By default, all that are simulated under the conditions.
  std::vector<Scheme> schemes{};
  /// Each is one load for all sources. By default, from light up to what each scheme can carry.
  std::vector<double> rates{};
  Arrivals arrivals = Arrivals::steady;
  std::uint64_t seed = 1;
  /// For each source at each point. By default, what a fixed budget allows on the network.
  std::optional<std::int64_t> packets{};
  /// The most chance that a link loses a block, under the block codes and TDMA.
  double frame_error = PlanRequest::usual_frame_error;
  Conditions conditions{};
};

}  // namespace tandemcap
