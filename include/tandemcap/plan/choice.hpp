#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/plan/plan.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap {

/// Offsets may fall anywhere within a slot.
struct Asynchrony {
  /// If given, the target is (m - 1) / m of the claim; 1 leaves the sequences unstretched. If not,
  /// it is chosen with the plan, and the target is the claim itself.
  std::optional<int> stretch{};
};

/// What a plan has to carry, and what it must be made of.
struct PlanRequest {
  static constexpr double usual_frame_error = 1e-6;

  std::vector<double> rates;
  /// The share by which each source may fall short.
  double tolerance = 0;
  /// If empty: nested where that is enough, and else steered.
  std::optional<Code> code = Code::nested;
  /// The user's own, which are planned with even if they cannot work. One at most.
  std::optional<std::vector<Fraction>> duty_factors{};
  std::optional<Schedule> schedule{};
  Denominators denominators = Denominators::per_class;
  std::optional<Asynchrony> asynchrony{};
  /// The most chance that a codeword fails on a link, by loss or by unlucky random slots. 0 rules
  /// random sequences out.
  double frame_error = usual_frame_error;
  /// Throws WorkLimitError for a plan that the caller could not use. May be empty.
  std::function<void(const Plan&)> admit{};
  /// Packets carry a header even where channel activity could tell their senders apart.
  bool headers = false;
  /// The tolerance is only a default, which `choose_plan` loosens until there is a plan that can be
  /// simulated in about a minute.
  bool may_loosen = false;
  /// Needed if the radios' duty window is a time.
  std::optional<double> slot_seconds{};
  /// The mean length of a run of lost packets. Empty if each is lost by itself.
  std::optional<double> burst{};
};

/// A plan with its schedule counted at every offset.
struct CountedPlan {
  Plan plan;
  /// Of one repeat of the schedule, which a frame holds `repeats` times. Random ones have none.
  Census census;
  std::int64_t repeats = 1;
  /// By node: the slots in which it sends cleanly to either side. Present under the steered code,
  /// for the nodes that have load on both sides.
  std::vector<std::optional<CountRange>> either_side{};
  /// The one that `choose_plan` ended with.
  double tolerance = 0;
  /// As in the request. `count_plan` leaves it to its caller.
  std::optional<double> burst{};
};

/// No search found a plan, whether or not it could have been used.
class NoPlanError : public WorkLimitError {
 public:
  using WorkLimitError::WorkLimitError;
};

/// Counts a plan that is to run as it stands, or bounds the counts that would take too long.
CountedPlan count_plan(const Network& network, Plan plan);

/// Throws WorkLimitError, naming a tolerance that would work if there is one, when no plan can be
/// found and admitted within the limits.
CountedPlan choose_plan(const Network& network, const PlanRequest& request);

/// Where `find_plan` looks. Lengths are of a frame on the channel, as `Plan::slots` gives them.
struct PlanBounds {
  /// A promise that nothing shorter is wanted, which saves time.
  std::int64_t least_slots = 1;
  std::int64_t most_slots = limits::schedule_slots;
  /// On the schedule's period times the stretch, which is less than a frame only with loss.
  std::int64_t most_period = limits::schedule_slots;
  /// A cap on every duty factor, beside the network's.
  double most_duty = 1;
  /// If false, any plan within the bounds will do, which is quicker.
  bool shortest = true;
  std::int64_t most_steps = limits::planner_steps;
};

/// The search behind `choose_plan`: the plan with the shortest frame that carries the request's
/// rates, less its tolerance. Each node has the least duty factor that its sequence allows. Empty
/// if the steps find none. It neither counts the plan nor calls `admit`. With no code in the
/// request the shorter of the two wins, and the nested one a tie.
std::optional<Plan> find_plan(const Network& network, const PlanRequest& request,
                              const PlanBounds& bounds = {});

}  // namespace tandemcap
