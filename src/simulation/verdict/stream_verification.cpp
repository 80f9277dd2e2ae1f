#include "tandemcap/simulation/stream_verification.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "plan/stream_tables.hpp"
#include "simulation/verdict/confidence.hpp"
#include "simulation/verdict/stream_run.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap {
namespace {

/// A light load may keep a rule that the plan's blocks do not, so they are held to it as well.
std::optional<std::string> broken_duty_rule(const StreamSetting& setting, const StreamPlan& plan,
                                            const StreamMeasures& measures) {
  const double cap = setting.network.radios().max_duty;
  const auto above_cap = [&](double share) { return share > cap * (1 + 1e-9); };
  for (NodeIndex node = 0; node < std::ssize(plan.roles); ++node) {
    const StreamRole& role = plan.roles[node];
    const auto fault = [&](std::string_view verb, double share, std::string_view stretch) {
      return fmt::format("node {} {} in {:.4g}% of {}, above the cap of {:.4g}%",
                         setting.network.topology().name_of(node), verb, 100 * share, stretch,
                         100 * cap);
    };
    if (above_cap(role.duty_factor())) return fault("may send", role.duty_factor(), "all slots");
    if (!setting.duty_window || !setting.network.radios().duty_window) continue;
    const double measured = measures.nodes[node].worst_window.value_or(0);
    if (above_cap(measured)) return fault("sent", measured, "one duty window");
    const double most = role.worst_window(*setting.duty_window);
    if (above_cap(most)) return fault("may send", most, "one duty window");
  }
  return std::nullopt;
}

/// A node that is given more than it can send. Its queue may hide that for as long as a trial
/// lasts.
struct Overload {
  /// Of its load, the share that it can send.
  double carried = 1;
  std::string reason;
};

std::optional<Overload> worst_overload(const StreamSetting& setting, const StreamPlan& plan) {
  const std::vector<double> loads = stream_loads(setting, plan.rates);
  std::optional<Overload> worst;
  for (NodeIndex node = 0; node < std::ssize(loads); ++node) {
    const double most = plan.roles[node].throughput();
    if (most >= loads[node] * (worst ? worst->carried : 1 - 1e-9)) continue;
    worst = Overload{
        most / loads[node],
        fmt::format("node {} can send {:.6g} new packets in a slot, and is given {}{:.6g}, so its "
                    "queue fills in time; make a new plan for these rates",
                    setting.network.topology().name_of(node), most,
                    setting.conditions.drift > 0 ? "up to " : "", loads[node])};
  }
  return worst;
}

std::string shortfall_of(const StreamSetting& setting, const StreamAim& aim) {
  if (aim.kind == StreamAim::Kind::delay) {
    return fmt::format("{:.3g}% of source {}'s packets took over {} slots, where 1% may",
                       100 * aim.misses.share(), aim.source + 1, setting.max_delay.value_or(0));
  }
  return fmt::format("source {} lost {:.3g}% of its packets, where it may lose {:.6g}%",
                     aim.source + 1, 100 * aim.misses.share(), 100 * aim.allowed);
}

StreamCheck judge_stream(const StreamSetting& setting, const StreamRun& run) {
  const StreamPlan& plan = run.plan();
  const StreamMeasures measures = run.measures();
  if (measures.packet_errors > 0) {
    return {Verdict::refuted,
            fmt::format("{} packets came out wrong, or twice", measures.packet_errors), measures};
  }
  if (auto reason = broken_duty_rule(setting, plan, measures))
    return {Verdict::refuted, std::move(*reason), measures};

  // Any one aim can refute, so they share the chance of doing so wrongly. All must confirm.
  constexpr double tail = (1 - StreamMeasures::confidence) / 2;
  const auto worst_at = [&](double z) {
    return std::ranges::max(
        run.aims(), {}, [&](const StreamAim& aim) { return aim.misses.bound(z) / aim.allowed; });
  };
  const double below = -normal_quantile(tail / static_cast<double>(run.aims().size()));
  if (const StreamAim aim = worst_at(below); aim.misses.bound(below) > aim.allowed) {
    if (!measures.has_raised_rates())
      return {Verdict::refuted, shortfall_of(setting, aim), measures};
    return {Verdict::undecided,
            shortfall_of(setting, aim) + ", but with the slowest sources at raised rates",
            measures};
  }
  if (const std::optional<Overload> overload = worst_overload(setting, plan)) {
    return {overload->carried < setting.delivery ? Verdict::refuted : Verdict::undecided,
            overload->reason, measures};
  }
  const double above = normal_quantile(tail);
  const StreamAim aim = worst_at(above);
  if (aim.misses.bound(above) <= aim.allowed) return {Verdict::confirmed, {}, measures};
  return {
      Verdict::undecided,
      fmt::format("{}, but the interval runs from {:.3g}% to {:.3g}%; more than {} --trials may "
                  "decide",
                  shortfall_of(setting, aim), 100 * aim.misses.bound(-above),
                  100 * aim.misses.bound(above), measures.trials),
      measures};
}

}  // namespace

DelayPercentiles StreamMeasures::slowest() const {
  DelayPercentiles worst;
  for (const StreamSourceMeasure& source : sources) {
    const DelayPercentiles delay = source.delay.value_or(DelayPercentiles{});
    worst = {std::max(worst.median, delay.median), std::max(worst.p99, delay.p99),
             std::max(worst.max, delay.max)};
  }
  return worst;
}

double StreamMeasures::least_delivery() const {
  double least = 1;
  for (const StreamSourceMeasure& source : sources)
    least = std::min(least, source.delivery().value_or(1));
  return least;
}

double StreamMeasures::busiest() const {
  return std::ranges::max(nodes, {}, &StreamNodeMeasure::airtime).airtime;
}

bool StreamMeasures::has_raised_rates() const {
  return std::ranges::any_of(sources,
                             [](const auto& source) { return source.raised_rate.has_value(); });
}

StreamCheck verify(const StreamSetting& setting, const StreamPlan& plan,
                   const StreamRunOptions& options, const Execution& execution) {
  setting.check_limits();
  check_stream_plan(setting.network, plan);
  StreamRun run(setting, plan, Random(options.seed), options.trials);
  if (run.size().flattering) {
    throw WorkLimitError(
        fmt::format("trials that are long enough for a window of {} would take over {:g} steps; "
                    "use a narrower window, or a smaller payload",
                    plan.window, limits::stream_steps));
  }
  run.extend_to(run.size().trials, execution);
  StreamCheck check = judge_stream(setting, run);
  // A plan near its limit may need more evidence. The two looks together err in under 5% of runs.
  constexpr int longer = 4;
  if (check.verdict == Verdict::undecided && !options.trials && !worst_overload(setting, plan) &&
      longer * run.size().steps <= limits::stream_steps) {
    run.extend_to(longer * run.size().trials, {execution.threads});
    check = judge_stream(setting, run);
  }
  return check;
}

}  // namespace tandemcap
