#include "tandemcap/plan/choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "plan/demand.hpp"
#include "plan/given_schedule.hpp"
#include "plan/search.hpp"
#include "plan/stretch_search.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {
namespace {

std::vector<double> scaled(std::vector<double> rates, double factor) {
  for (double& rate : rates) rate *= factor;
  return rates;
}

CountedPlan counted(const Network& network, Plan plan, std::span<const double> rates,
                    Effort effort) {
  const int reach = network.radios().interference;
  Census census = take_census(plan.schedule, reach, effort);
  std::vector<std::optional<CountRange>> either_side;
  if (plan.code == Code::steered) {
    either_side.resize(network.node_count());
    for (CountRange& range :
         clean_on_either_side(plan.schedule, two_sided_nodes(network, rates), reach, effort))
      either_side[range.nodes.front()] = std::move(range);
  }
  const std::int64_t repeats = plan.span;
  return {std::move(plan), std::move(census), repeats, std::move(either_side)};
}

Supply supply_of(const CountedPlan& counted) {
  return {counted.plan.schedule, counted.census, counted.plan.code, counted.either_side};
}

void check_cap(const Network& network, const Schedule& schedule, std::string_view option) {
  for (NodeIndex node = 0; node < schedule.node_count(); ++node) {
    const Fraction duty = schedule.of(node).duty_factor().reduced();
    if (duty.value() <= network.radios().max_duty) continue;
    throw InputError(
        fmt::format("{}: node {} sends in {} of the slots, and max_duty is {}; lower its duty "
                    "factor, or raise --max-duty",
                    option, node + 1, duty.text(), network.radios().max_duty));
  }
}

/// Plans for one request under one code.
class Planning {
 public:
  Planning(const Network& network, const PlanRequest& request, Code code)
      : network_(network), request_(request), code_(code) {
    if (!request.schedule && !request.duty_factors) return;
    Plan bare{request.duty_factors ? constructed(*request.duty_factors) : *request.schedule, {}};
    bare.code = code;
    if (request.schedule) bare.family = PlanFamily::given;
    check_cap(network, bare.schedule, request.duty_factors ? "--duty" : "--sequences");
    // A search of all offsets is dear at a longer reach, so there it waits until a bound falls
    // short.
    const bool exact = network.radios().interference == 1;
    given_ = counted(network, bare, request.rates, exact ? Effort::exact : Effort::bounds);
    if (!exact && !possible(request.tolerance))
      given_ = counted(network, std::move(bare), request.rates, Effort::exact);
  }

  /// The largest t such that some plan, however long, could carry t times these rates.
  [[nodiscard]] double headroom(const std::vector<double>& rates) const {
    if (given_) return headroom_of(network_, rates, supply_of(*given_));
    const bool steered = code_ == Code::steered && !network_.radios().lossy();
    const double scale = std::ranges::max(rates);
    std::vector<double> direction = rates;
    for (double& weight : direction) weight /= scale;
    return solve(network_, steered ? Scheme::capacity : Scheme::nested, direction).upper_bound /
           scale;
  }

  /// Every stretch costs something, so rates with nothing to spare cannot afford one.
  [[nodiscard]] bool possible(double tolerance) const {
    return headroom(required(tolerance)) >= (chooses_stretch() ? 1 + 1e-12 : 1 - 1e-12);
  }

  [[nodiscard]] std::optional<Plan> find(double tolerance, PlanBounds bounds) const {
    const std::vector<double> rates = required(tolerance);
    bounds.most_slots = std::min(bounds.most_slots, limits::planned_slots / network_.node_count());
    if (chooses_stretch()) {
      const UnstretchedSource source = [&](int stretch, const PlanBounds& unstretched) {
        // 0.99 * 100/99 must not come out a hair above 1 and cost a packet.
        return with_clock(scaled(rates, (1 - 1e-14) / stretch_efficiency(stretch)), unstretched);
      };
      return search_stretches(source, headroom(rates), bounds);
    }
    const int stretch = fixed_stretch(1);
    bounds.least_slots = ceil_div(bounds.least_slots, stretch);
    bounds.most_slots /= stretch;
    bounds.most_period /= stretch;
    std::optional<Plan> plan = with_clock(rates, bounds);
    if (plan) plan->stretch = stretch;
    return plan;
  }

  /// The user's schedule cannot carry the rates, and is run to show how it fails.
  [[nodiscard]] std::optional<Plan> doomed_plan(double tolerance) const {
    if (!given_ || possible(tolerance)) return std::nullopt;
    std::vector<double> rates = required(tolerance);
    // Two packets a slot fail as surely as any more, and fit in memory.
    for (double& rate : rates) rate = std::min(rate, 2.0);
    Plan plan = given_->plan;
    plan.packets = whole_packets(rates, plan.schedule.period);
    plan.stretch = fixed_stretch(2);
    plan.headers = given_needs_headers();
    return plan;
  }

  /// Throws InputError if the user's schedule is too long for the code.
  void check_given() const {
    if (given_ && code_ == Code::nested)
      check_frames(given_->plan.schedule, network_.radios().interference);
  }

  [[nodiscard]] CountedPlan count(Plan plan) const {
    if (!given_) return count_plan(network_, std::move(plan));
    const std::int64_t repeats = plan.schedule.period * plan.span / given_->plan.schedule.period;
    return {std::move(plan), given_->census, repeats, given_->either_side};
  }

 private:
  [[nodiscard]] std::vector<double> required(double tolerance) const {
    // A rate that is printed with 17 digits may lie a hair above the fraction that it stands for.
    return scaled(request_.rates, (1 - tolerance) * (1 - 1e-14));
  }
  [[nodiscard]] bool chooses_stretch() const {
    return request_.asynchrony && !request_.asynchrony->stretch;
  }
  [[nodiscard]] int fixed_stretch(int if_chosen) const {
    return request_.asynchrony ? request_.asynchrony->stretch.value_or(if_chosen) : 1;
  }
  [[nodiscard]] bool given_needs_headers() const {
    return request_.headers || needs_headers(network_) ||
           (network_.radios().max_duty < 1 && given_ && !given_->census.shift_invariant());
  }

  /// The steered code gets more classes only around the nodes that have a third row.
  [[nodiscard]] Schedule constructed(const std::vector<Fraction>& duty_factors) const {
    std::vector<NodeIndex> centres;
    const Demand demand(network_, request_.rates, code_, request_.frame_error);
    for (const Row& row : demand.problem().rows) {
      if (row.load.either > 0) centres.push_back(row.node);
    }
    return construct_schedule(duty_factors, request_.denominators, demand.reach(), centres);
  }

  [[nodiscard]] std::optional<Plan> with_clock(const std::vector<double>& rates,
                                               PlanBounds bounds) const {
    bounds.most_period = std::min(bounds.most_period, longest_period(network_.node_count()));
    std::optional<Plan> plan =
        given_ ? fit_frames(network_, rates, supply_of(*given_), request_.frame_error, bounds)
               : search_plan(network_, rates,
                             {code_, request_.denominators, request_.frame_error, bounds});
    if (plan) plan->headers |= given_needs_headers();
    if (plan && given_) plan->family = given_->plan.family;
    return plan;
  }

  const Network& network_;
  const PlanRequest& request_;
  Code code_;
  /// The user's schedule, with no packets yet.
  std::optional<CountedPlan> given_;
};

/// The steered code gains nothing where its rows are those of the nested one, as with loss.
bool steering_may_help(const Network& network, const PlanRequest& request) {
  return !request.code && make_problem(Scheme::capacity, network, request.rates) !=
                              make_problem(Scheme::nested, network, request.rates);
}

/// Chooses between the codes.
class Choice {
 public:
  Choice(const Network& network, const PlanRequest& request)
      : network_(network),
        request_(request),
        first_(network, request, request.code.value_or(Code::nested)),
        may_steer_(steering_may_help(network, request)) {}

  std::optional<Plan> shorter_plan(double tolerance, PlanBounds bounds) {
    if (!may_steer_) return first_.find(tolerance, bounds);
    // The steered code has the more slack, so its search is the quicker and caps the other.
    std::optional<Plan> steered = this->steered().find(tolerance, bounds);
    if (steered) bounds.most_slots = steered->slots();
    std::optional<Plan> nested = first_.find(tolerance, bounds);
    return nested ? nested : steered;
  }

  /// Throws WorkLimitError.
  Plan admitted_plan(double tolerance, const PlanBounds& bounds = {}) {
    std::optional<Plan> plan = usual_plan(tolerance, bounds);
    if (!plan) throw WorkLimitError(no_plan());
    if (request_.admit) request_.admit(*plan);
    return std::move(*plan);
  }

  CountedPlan count(Plan plan) {
    const bool second = steered_ && plan.code == Code::steered;
    return (second ? steered() : first_).count(std::move(plan));
  }

 private:
  const Planning& steered() {
    if (!steered_) steered_.emplace(network_, request_, Code::steered);
    return *steered_;
  }

  /// The nested code needs no set-up, so it is taken wherever its region has the claim itself.
  std::optional<Plan> usual_plan(double tolerance, const PlanBounds& bounds) {
    const bool own_schedule = request_.schedule || request_.duty_factors;
    if (!may_steer_ || (own_schedule ? first_.possible(tolerance)
                                     : bounds_meet(first_.headroom(request_.rates), 1))) {
      first_.check_given();
      std::optional<Plan> plan = first_.doomed_plan(tolerance);
      if (!plan) plan = first_.find(tolerance, bounds);
      // Even under the same rows the steered code may fit, since it has no limit on a codeword.
      return plan || request_.code ? plan : steered().find(tolerance, bounds);
    }
    if (!own_schedule) return shorter_plan(tolerance, bounds);
    std::optional<Plan> plan = steered().doomed_plan(tolerance);
    return plan ? plan : steered().find(tolerance, bounds);
  }

  [[nodiscard]] std::string no_plan() const {
    return fmt::format(
        "no plan carries the rates{} within the limits (here a period of {} slots and a codeword "
        "of {} packets)",
        request_.asynchrony ? " without a slot clock" : "", longest_period(network_.node_count()),
        limits::codeword);
  }

  const Network& network_;
  const PlanRequest& request_;
  Planning first_;
  bool may_steer_;
  std::optional<Planning> steered_;
};

/// Loose tolerances plan at once, so going down from them costs one failed search in all.
std::string tolerance_advice(Choice& choice, const PlanRequest& request) {
  // What a brief search finds, the full one finds too, or something shorter.
  const PlanBounds brief{.most_steps = limits::planner_steps / 16};
  std::string advice;
  for (const double tolerance :
       {0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 5e-4, 2e-4, 1e-4, 1e-5, 1e-6}) {
    if (tolerance <= request.tolerance) break;
    try {
      static_cast<void>(choice.admitted_plan(tolerance, brief));
    } catch (const WorkLimitError&) {
      break;
    }
    advice = fmt::format("; --tolerance {} would work", tolerance);
  }
  return advice;
}

}  // namespace

CountedPlan count_plan(const Network& network, Plan plan) {
  const std::vector<double> packets(plan.packets.begin(), plan.packets.end());
  CountedPlan bounded = counted(network, std::move(plan), packets, Effort::bounds);
  // A bound that is enough needs no search. One that falls short proves nothing.
  if (carries(network, bounded.plan.packets, supply_of(bounded), bounded.repeats,
              limits::most_frame_error))
    return bounded;
  return counted(network, std::move(bounded.plan), packets, Effort::exact);
}

std::optional<Plan> find_plan(const Network& network, const PlanRequest& request,
                              const PlanBounds& bounds) {
  return Choice(network, request).shorter_plan(request.tolerance, bounds);
}

CountedPlan choose_plan(const Network& network, const PlanRequest& request) {
  Choice choice(network, request);
  try {
    CountedPlan counted = choice.count(choice.admitted_plan(request.tolerance));
    counted.tolerance = request.tolerance;
    return counted;
  } catch (const WorkLimitError& limit) {
    throw WorkLimitError(limit.what() + tolerance_advice(choice, request));
  }
}

}  // namespace tandemcap
