#include "simulation/schemes/block/block_load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>

#include "plan/choose/defaults.hpp"
#include "plan/model/effort.hpp"
#include "simulation/schemes/block/trial/trial.hpp"

namespace tandemcap {
namespace {

/// Puts one source's packets into its frames, first come first served. Room that is left carries
/// padding. A frame of nothing else is left out of the trial, since no node acts on what data says.
class Gathering {
 public:
  /// `phase` is where one of its frames begins.
  Gathering(const Plan& plan, int source, double phase)
      : length_(static_cast<double>(plan.slots())),
        room_(plan.packets[source] * plan.lanes()),
        phase_(phase) {}

  void offer(double time) {
    const double frame = std::floor((time - phase_) / length_);
    if (blocks_.empty() || blocks_.back().frame < frame) blocks_.push_back({frame});
    if (std::ssize(blocks_.back().offers) == room_) blocks_.push_back({blocks_.back().frame + 1});
    blocks_.back().offers.push_back(time);
  }
  [[nodiscard]] std::int64_t generations() const { return std::ssize(blocks_); }

  // Without a stretch there is one lane, so a block arrives whole or not at all.
  void arrive(const BlockArrival& arrival, std::int64_t first_generation) {
    if (!arrival.right) throw std::logic_error("a block code delivered wrong bytes");
    if (arrival.generation - first_generation >= generations()) return;
    Block& block = blocks_[arrival.generation - first_generation];
    ++block.destinations;
    block.delay = std::max(block.delay, arrival.delay);
  }

  void log(int source, std::size_t destinations, RunLog& log) const {
    for (const Block& block : blocks_) {
      if (block.destinations < destinations) continue;
      const double time =
          phase_ + block.frame * length_ + static_cast<double>(block.delay) / ticks_per_slot;
      for (const double offer : block.offers)
        log.deliveries.push_back({source, offer, time - offer});
    }
  }

 private:
  struct Block {
    /// The one in which it is gathered.
    double frame = 0;
    std::vector<double> offers{};
    std::size_t destinations = 0;
    Ticks delay = 0;
  };

  double length_;
  std::int64_t room_;
  double phase_;
  std::vector<Block> blocks_;
};

RunLog run_block_code(const Network& network, Agreement agreement, const Workload& workload,
                      std::optional<double> burst) {
  const std::vector<Source>& sources = network.sources();
  Random random = workload.random;
  Offsets offsets(network.node_count());
  for (Ticks& offset : offsets) offset = random.below(agreement.plan.slots()) * ticks_per_slot;
  std::vector<Gathering> gatherings;
  gatherings.reserve(sources.size());
  for (int j = 0; j < network.source_count(); ++j) {
    gatherings.emplace_back(agreement.plan, j,
                            static_cast<double>(offsets[sources[j].from]) / ticks_per_slot);
  }
  RunLog log{.offered = std::vector<std::int64_t>(sources.size())};
  Offers offers(workload);
  while (const std::optional<Offer> offer = offers.next()) {
    gatherings[offer->source].offer(offer->time);
    ++log.offered[offer->source];
  }

  std::int64_t generations = Timetable::measured;
  for (const Gathering& source : gatherings)
    generations = std::max(generations, source.generations());
  agreement.timetable.periods += generations - Timetable::measured;
  TrialOptions options{.seed = random.next(), .burst = burst};
  options.on_arrival = [&](const BlockArrival& block) {
    gatherings[block.source].arrive(block, agreement.first_generation[block.source]);
  };
  run_trial(agreement, offsets, options);
  for (int j = 0; j < network.source_count(); ++j) gatherings[j].log(j, sources[j].to.size(), log);
  return log;
}

/// With the plan of least delay for this rate, if the search finds one.
std::optional<Entrant> block_entrant(const Bench& bench, Scheme scheme, double rate) {
  const Network& network = bench.network();
  const std::optional<double> burst = bench.options().conditions.burst;
  const std::optional<Plan> plan = find_plan(network, {.rates = bench.rates(rate),
                                                       .code = code_for(scheme),
                                                       .frame_error = bench.options().frame_error,
                                                       .burst = burst});
  if (!plan) return std::nullopt;
  // `simulation_steps` counts eight trials.
  const double affordable_runs =
      8 * limits::steps_in_a_minute / 20 / simulation_steps(network, *plan);
  if (affordable_runs < 1) {
    throw WorkLimitError(fmt::format(
        "its plan has frames of {} slots, which are too long to simulate here", plan->slots()));
  }
  Tuning tuning{fmt::format("{} code, frame {}", name_in(code_names, plan->code), plan->slots()),
                sending_shares(*plan), plan->slots()};
  if (bench.options().arrivals == Arrivals::steady)
    tuning.guarantee_slots = std::ranges::max(delays_of(network, *plan));
  const auto agreement = std::make_shared<const Agreement>(make_agreement(network, *plan));
  const auto run = [network, agreement, burst,
                    shares = tuning.duty_factors](const Workload& workload) {
    RunLog log = run_block_code(network, *agreement, workload, burst);
    log.airtime = shares;
    return log;
  };
  // The meter then counts four whole frames, and so favours no length of wait.
  return Entrant{std::move(tuning), run, 4 / 0.75 * static_cast<double>(plan->slots()),
                 std::clamp(affordable_runs / Bench::usual_runs, 0.125, 1.0)};
}

/// Poisson sources queue for their frames, so a plan with room to spare may be the quicker.
std::optional<Entrant> roomy_entrant(const Bench& bench, const Point& boundary) {
  std::optional<Entrant> best;
  double least = 0;
  for (const double part : {0.05, 0.15, 0.3, 0.5}) {
    std::optional<Entrant> entrant;
    try {
      entrant = block_entrant(bench, boundary.scheme, std::lerp(bench.rate(), boundary.rate, part));
    } catch (const WorkLimitError&) {
      if (!best) throw;
    }
    // No packet takes less than a frame.
    if (!entrant || (best && static_cast<double>(entrant->tuning.frame_slots.value_or(0)) > least))
      break;
    const double delay = bench.pilot_delay(*entrant);
    if (best && delay >= least) continue;
    least = delay;
    best = std::move(entrant);
  }
  return best;
}

}  // namespace

LoadPoint load_block_code(const Bench& bench, const Point& boundary) {
  const std::optional<Entrant> entrant = bench.options().arrivals == Arrivals::steady
                                             ? block_entrant(bench, boundary.scheme, bench.rate())
                                             : roomy_entrant(bench, boundary);
  if (!entrant) return bench.refuse(LoadOutcome::no_plan, "no plan within the limits carries it");
  return bench.measure(*entrant);
}

}  // namespace tandemcap
