#include "simulation/schemes/tdma/tdma_load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <memory>

#include "simulation/schemes/tdma/tdma_node.hpp"

namespace tandemcap {
namespace {

/// The shortest frame whose slots carry this rate on average, in the longest blocks.
std::optional<TdmaFrame> frame_for_rate(const Bench& bench, const TdmaQueues& queues, double rate) {
  const std::vector<double> loads = queues.loads(bench.rates(rate));
  std::map<std::pair<QueueIndex, Hop>, double> costs;
  const auto need = [&](std::int64_t length, QueueIndex queue, Hop hop) {
    double& cost = costs[{queue, hop}];
    const std::int64_t block = queues.longest_block(queue);
    if (cost == 0) cost = Fraction{queues.slots_for(block, hop), block}.value();
    return std::optional(static_cast<std::int64_t>(
        std::ceil(loads[queue] * cost * static_cast<double>(length) * (1 - 1e-7))));
  };
  return shortest_frame(queues, need, {.exact_to = 1024});
}

/// Short frames have the shorter waits at a light load, and long ones round the schedule better.
std::vector<TdmaFrame> candidate_frames(const Bench& bench, const TdmaQueues& queues,
                                        double limit) {
  constexpr std::int64_t longest_worth_trying = 20;
  std::vector<TdmaFrame> frames;
  for (const double part : {0.1, 0.4, 0.7, 0.9, 1.0}) {
    std::optional<TdmaFrame> frame =
        frame_for_rate(bench, queues, std::lerp(bench.rate(), limit, part));
    if (!frame) break;
    if (!frames.empty() && frame->length > longest_worth_trying * frames.front().length) break;
    if (std::ranges::find(frames, *frame) == frames.end()) frames.push_back(std::move(*frame));
  }
  return frames;
}

Entrant tdma_entrant(const TdmaQueues& queues, const TdmaFrame& frame, SlotOrder order) {
  const auto protocol =
      std::make_shared<const TdmaProtocol>(queues, frame, TdmaProtocol::Rules{order});
  Tuning tuning{fmt::format("frame {}, {}", frame.length,
                            order == SlotOrder::even ? "slots spread" : "slots in a row"),
                {},
                frame.length};
  for (const std::int64_t slots : sending_slots(queues, frame))
    tuning.duty_factors.push_back(Fraction{slots, frame.length}.value());
  const auto run = [protocol](const Workload& workload) {
    std::vector<TdmaNode> nodes = tdma_nodes(*protocol);
    return log_run(protocol->network(), pointers_to(nodes), workload, {});
  };
  return {std::move(tuning), run, 8 * static_cast<double>(frame.length)};
}

}  // namespace

LoadPoint load_tdma(const Bench& bench, const Point& boundary) {
  const TdmaQueues queues(bench.network(), boundary.schedule, bench.options().frame_error);
  std::optional<Entrant> best;
  double least = std::numeric_limits<double>::infinity();
  for (const TdmaFrame& frame : candidate_frames(bench, queues, boundary.rate)) {
    for (const SlotOrder order : {SlotOrder::even, SlotOrder::packed}) {
      Entrant entrant = tdma_entrant(queues, frame, order);
      const double delay = bench.pilot_delay(entrant);
      if (best && delay >= least) continue;
      least = delay;
      best = std::move(entrant);
    }
  }
  if (!best) {
    return bench.refuse(LoadOutcome::undecided,
                        "a schedule carries it, but no frame within the limits was found");
  }
  return bench.measure(*best);
}

}  // namespace tandemcap
