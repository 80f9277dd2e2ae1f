#include "simulation/verdict/stream_run.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "plan/stream_tables.hpp"
#include "simulation/verdict/confidence.hpp"

namespace tandemcap {
namespace {

/// The share of a source's packets that may pass a limit on the 99th percentile.
constexpr double late_share = 0.01;

using Rules = std::vector<std::vector<tandemcap_rule>>;

/// How many nodes decode each node's stream.
std::vector<int> decoders_of(const Rules& rules) {
  std::vector<int> decoders(rules.size());
  for (const std::vector<tandemcap_rule>& own : rules) {
    std::set<int> senders;
    for (const tandemcap_rule& rule : own) {
      if (rule.from != 0 && senders.insert(rule.from).second) ++decoders[rule.from - 1];
    }
  }
  return decoders;
}

/// The packets that each source is expected to lose when a decoder falls behind. The code is
/// systematic, so those are a part of a window: a quarter, shared among the sources of its busiest
/// hop.
std::vector<double> clumps_of(const StreamSetting& setting, const StreamPlan& plan,
                              const Rules& rules) {
  const std::vector<double> loads = stream_loads(setting, plan.rates);
  std::vector<double> clumps(plan.rates.size(), plan.window);
  for (std::size_t node = 0; node < rules.size(); ++node) {
    for (const tandemcap_rule& rule : rules[node]) {
      if (rule.sends == 0) continue;
      const double share = plan.rates[rule.source - 1] / loads[node];
      double& clump = clumps[rule.source - 1];
      clump = std::min(clump, std::max(1.0, share * plan.window / 4));
    }
  }
  return clumps;
}

StreamRunSize size_for(const StreamSetting& setting, const StreamPlan& plan, const Rules& rules) {
  // A source may lose twenty clumps in a run, and has enough packets for a 99th percentile.
  constexpr double clumps_allowed = 20;
  constexpr double least_packets = 8000;
  constexpr double usual_trials = 32;
  // A trial begins with empty windows and ends with spare repairs, which flatters a few windows.
  constexpr double windows_in_a_trial = 100;
  // These bound a trial's memory, and keep its time well within the range of Ticks.
  constexpr double trial_steps = 2e7;
  constexpr double trial_busy_slots = 2e10;

  const double allowed = std::min(1 - setting.delivery, setting.max_delay ? late_share : 1);
  const std::vector<double> clumps = clumps_of(setting, plan, rules);
  const double longest = std::ranges::max(plan.roles, {}, &StreamRole::block).block;
  double slots = usual_trials * windows_in_a_trial * plan.window * longest;
  double offered = 0;
  for (std::size_t j = 0; j < plan.rates.size(); ++j) {
    if (plan.rates[j] == 0) continue;
    slots = std::max(slots,
                     std::max(least_packets, clumps_allowed * clumps[j] / allowed) / plan.rates[j]);
    offered += plan.rates[j];
  }
  // For each slot: the turns of a network that is awake, the other steps, and the share awake.
  const std::vector<double> loads = stream_loads(setting, plan.rates);
  const std::vector<int> decoders = decoders_of(rules);
  double turns = static_cast<double>(rules.size()) / 0xffff;
  double steps = offered;
  double awake = 4 * longest * offered;
  for (NodeIndex node = 0; node < std::ssize(rules); ++node) {
    const StreamRole& role = plan.roles[node];
    const double airtime = std::min(role.duty_factor(), loads[node] * (1 + role.repairs));
    const auto hearers = static_cast<double>(setting.network.topology().receivers_of(node).size());
    turns += role.duty_factor();
    const double coding = plan.window * (setting.data_bytes() + 1) / 130.0;
    steps += airtime * (2 + hearers / 2 + coding * (1 + decoders[node]));
    awake += airtime * role.block;
  }
  awake = std::min(awake, 1.0);
  steps += turns * awake;

  const bool sufficient = slots * steps <= limits::stream_steps;
  slots = std::min(slots, limits::stream_steps / steps);
  const double trials = std::ceil(
      std::max({usual_trials, slots * steps / trial_steps, slots * awake / trial_busy_slots}));
  return {static_cast<std::int64_t>(trials), slots / trials, slots * steps, sufficient};
}

void add_each(std::vector<std::int64_t>& totals, const std::vector<std::int64_t>& counts) {
  totals.resize(counts.size());
  std::ranges::transform(totals, counts, totals.begin(), std::plus{});
}

}  // namespace

StreamRun::StreamRun(const StreamSetting& setting, StreamPlan plan, Random random,
                     std::optional<std::int64_t> trials)
    : setting_(&setting), plan_(std::move(plan)), random_(random), delays_(plan_.rates.size()) {
  const Rules rules = stream_rules(setting.network, plan_.rates);
  size_ = size_for(setting, plan_, rules);
  size_.trials = trials.value_or(size_.trials);
  const std::vector<double> clumps = clumps_of(setting, plan_, rules);
  for (int j = 0; j < std::ssize(clumps); ++j) {
    if (plan_.rates[j] == 0) continue;
    aims_.push_back({StreamAim::Kind::delivery, j, 1 - setting.delivery, MissTally(clumps[j])});
    if (setting.max_delay)
      aims_.push_back({StreamAim::Kind::delay, j, late_share, MissTally(clumps[j])});
  }
}

StreamRun::Outcome StreamRun::run_trial(std::int64_t index) const {
  // The run's restarts are dealt out evenly among its trials.
  const std::int64_t restarts = setting_->conditions.restarts;
  const auto own_restarts =
      static_cast<int>(restarts * (index + 1) / size_.trials - restarts * index / size_.trials);
  Outcome outcome{{}, std::vector<DelayHistogram>(delays_.size()), {}};
  outcome.late.resize(delays_.size());
  outcome.counts = run_stream_trial(
      *setting_, plan_,
      {.slots = size_.trial_slots,
       .restarts = own_restarts,
       .offers = index % 2 == 0 ? StreamOffers::steady : StreamOffers::in_step,
       .random = random_.stream(index)},
      [&](const StreamDelivery& packet) {
        outcome.delays[packet.source].add(packet.delay);
        if (setting_->max_delay && packet.delay > static_cast<double>(*setting_->max_delay))
          ++outcome.late[packet.source];
      });
  return outcome;
}

void StreamRun::add(const Outcome& outcome) {
  const StreamCounts& counts = outcome.counts;
  for (StreamAim& aim : aims_) {
    const std::int64_t offered = counts.offered[aim.source];
    const std::int64_t delivered = outcome.delays[aim.source].count();
    if (aim.kind == StreamAim::Kind::delivery) {
      aim.misses.add_trial(offered, offered - delivered);
    } else {
      aim.misses.add_trial(delivered, outcome.late[aim.source]);
    }
  }
  for (std::size_t j = 0; j < delays_.size(); ++j) delays_[j].merge(outcome.delays[j]);
  add_each(totals_.offered, counts.offered);
  add_each(totals_.sent, counts.sent);
  add_each(totals_.dropped, counts.dropped);
  totals_.busiest_window.resize(counts.busiest_window.size());
  std::ranges::transform(totals_.busiest_window, counts.busiest_window,
                         totals_.busiest_window.begin(), std::ranges::max);
  totals_.checked += counts.checked;
  totals_.errors += counts.errors;
  ++done_;
}

void StreamRun::extend_to(std::int64_t trials, const Execution& execution) {
  constexpr std::int64_t most_at_once = 32;
  const auto wanted = static_cast<double>(trials - done_);
  while (done_ < trials) {
    std::vector<Outcome> outcomes(std::min(most_at_once, trials - done_));
    const double share = static_cast<double>(outcomes.size()) / wanted;
    const Execution part{execution.threads, [&](double done) { execution.advance(done * share); }};
    parallel_for(std::ssize(outcomes), part,
                 [&](std::int64_t i, const Execution&) { outcomes[i] = run_trial(done_ + i); });
    for (const Outcome& outcome : outcomes) add(outcome);
  }
}

StreamMeasures StreamRun::measures() const {
  StreamMeasures measures{
      done_,         static_cast<double>(done_) * size_.trial_slots, {}, {}, totals_.checked,
      totals_.errors};
  for (std::size_t j = 0; j < delays_.size(); ++j) {
    const DelayHistogram& delays = delays_[j];
    StreamSourceMeasure source{totals_.offered[j], delays.count()};
    if (delays.count() > 0)
      source.delay = {delays.quantile(0.5), delays.quantile(0.99), delays.max()};
    measures.sources.push_back(source);
  }
  const double z = normal_quantile((1 - StreamMeasures::confidence) / 2);
  for (const StreamAim& aim : aims_) {
    StreamSourceMeasure& source = measures.sources[aim.source];
    if (aim.kind == StreamAim::Kind::delivery && source.offered > 0)
      source.delivery_bound = 1 - aim.misses.bound(z);
  }
  for (std::size_t node = 0; node < plan_.roles.size(); ++node) {
    StreamNodeMeasure measure{static_cast<double>(totals_.sent[node]) / measures.slots,
                              std::nullopt, totals_.dropped[node]};
    if (const std::optional<double> window = setting_->duty_window)
      measure.worst_window =
          std::min(1.0, static_cast<double>(totals_.busiest_window[node]) / *window);
    measures.nodes.push_back(measure);
  }
  return measures;
}

}  // namespace tandemcap
