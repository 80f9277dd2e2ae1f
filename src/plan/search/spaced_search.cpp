#include "plan/search/spaced_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "sequence/generator.hpp"
#include "sequence/spacing.hpp"
#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

constexpr std::int64_t step_candidates = 300;

/// By node: the packets in a period.
using Weights = std::vector<std::int64_t>;

class SpacedSearch {
 public:
  SpacedSearch(Demand& demand, const Grouping& colours, const SearchOptions& options, Band& band,
               std::int64_t& steps)
      : demand_(demand),
        options_(options),
        band_(band),
        steps_(steps),
        nodes_(demand.network().node_count()),
        colours_(colours.groups.size()),
        colour_of_(nodes_) {
    for (std::size_t colour = 0; colour < colours_; ++colour) {
      for (const NodeIndex node : colours.groups[colour].nodes) colour_of_[node] = colour;
    }
  }

  void run() {
    // Long periods differ little from their neighbours, and long lines make each dear.
    const std::int64_t fineness = demand_.lossy() ? 32 : std::max(32, 10'000 / nodes_);
    const std::int64_t first = demand_.lossy() ? 1 : band_.least;
    for (period_ = first; period_ <= std::min(band_.most, options_.bounds.most_period) &&
                          band_.open() && steps_ < options_.bounds.most_steps;) {
      poll_interrupt();
      const bool steps_failed = try_period();
      const std::int64_t next = period_ + 1 + period_ / (steps_failed ? 32 : fineness);
      // Where the cap binds, the best periods are those in which it allows one packet more.
      const std::int64_t roomier = least_period_for(most_weight(next));
      period_ = roomier > period_ ? roomier : next;
    }
  }

 private:
  [[nodiscard]] std::int64_t most_weight(std::int64_t period) const {
    const double cap = options_.bounds.most_duty;
    const auto weight = static_cast<std::int64_t>(cap * static_cast<double>(period)) + 1;
    return Fraction{weight, period}.value() <= cap       ? weight
           : Fraction{weight - 1, period}.value() <= cap ? weight - 1
                                                         : weight - 2;
  }

  [[nodiscard]] std::int64_t least_period_for(std::int64_t weight) const {
    auto period =
        static_cast<std::int64_t>(static_cast<double>(weight) / options_.bounds.most_duty);
    while (period == 0 || most_weight(period) < weight) ++period;
    return period;
  }

  /// True if perfect steps would have made a plan, and those that were found did not.
  bool try_period() {
    ++steps_;
    const std::int64_t most_span = demand_.lossy() ? band_.most / period_ : 1;
    if (most_span * period_ < band_.least || most_weight(period_) == 0) return false;
    const std::optional<Weights> hoped = least_weights(most_span, [&](Node one, Node other) {
      return fewest_meetings(one.weight, other.weight, period_);
    });
    if (!hoped) return false;

    Weights heaviest(colours_);
    for (NodeIndex node = 0; node < nodes_; ++node)
      heaviest[colour_of_[node]] = std::max(heaviest[colour_of_[node]], (*hoped)[node]);
    const std::vector<EvenSpacing> spacings =
        choose_spacings(heaviest, period_, step_candidates, steps_);
    std::map<std::array<std::int64_t, 4>, std::int64_t> known;
    const std::optional<Weights> weights = least_weights(most_span, [&](Node one, Node other) {
      const EvenSpacing first{spacings[colour_of_[one.index]].step, one.weight};
      const EvenSpacing second{spacings[colour_of_[other.index]].step, other.weight};
      const auto [meetings, is_new] =
          known.try_emplace({first.step, first.weight, second.step, second.weight});
      if (is_new) {
        steps_ += 2 * std::min(first.weight, second.weight);
        meetings->second = most_meetings(first, second, period_);
      }
      return meetings->second;
    });
    if (!weights) return true;

    Schedule schedule{period_, {}};
    for (NodeIndex node = 0; node < nodes_; ++node) {
      const std::int64_t step = spacings[colour_of_[node]].step;
      schedule.sequences.push_back(
          Generator::evenly_spaced(period_, step, (*weights)[node]).sequence());
    }
    Plan plan = demand_.plan(std::move(schedule), period_ * most_span);
    plan.headers = true;
    plan.family = PlanFamily::spaced;
    if (fits_field(demand_.network(), plan)) band_.take(std::move(plan));
    return false;
  }

  struct Node {
    NodeIndex index = 0;
    std::int64_t weight = 0;
  };

  /// Raises each weight to its needs plus its meetings, which only grow with the weights.
  template <class Meetings>
  std::optional<Weights> least_weights(std::int64_t span, const Meetings& meetings) {
    steps_ += demand_.steps();
    const Needs& needs = demand_.in_frame(period_ * span);
    const std::int64_t most_frame = demand_.code() == Code::nested
                                        ? std::min(options_.most_frame, limits::codeword)
                                        : options_.most_frame;
    const std::int64_t most = std::min(most_weight(period_), most_frame / span);
    Weights weights(nodes_);
    const auto spoiled = [&](const LoadedLink& link) {
      const Node sender{link.hop.from, weights[link.hop.from]};
      steps_ += 1 + std::ssize(link.rivals);
      std::int64_t slots = 0;
      for (const NodeIndex rival : link.rivals) {
        if (weights[rival] > 0) slots += meetings(sender, Node{rival, weights[rival]});
      }
      return slots;
    };
    const auto weight_for = [&](double need, std::int64_t lost) {
      return need > 0 ? ceil_div(static_cast<std::int64_t>(need), span) + lost : 0;
    };
    for (bool risen = true; std::exchange(risen, false);) {
      for (NodeIndex node = 0; node < nodes_; ++node) {
        std::int64_t weight = 0;
        std::int64_t least_lost = period_;
        for (int link = demand_.first_link(node); link < demand_.first_link(node + 1); ++link) {
          const std::int64_t lost = spoiled(demand_.links()[link]);
          weight = std::max(weight, weight_for(needs.links[link], lost));
          least_lost = std::min(least_lost, lost);
        }
        weight = std::max(weight, weight_for(needs.either[node], least_lost));
        if (weight > most) return std::nullopt;
        risen |= weight > weights[node];
        weights[node] = std::max(weights[node], weight);
      }
    }
    return weights;
  }

  Demand& demand_;
  const SearchOptions& options_;
  Band& band_;
  std::int64_t& steps_;
  int nodes_;
  std::size_t colours_;
  std::vector<std::size_t> colour_of_;
  std::int64_t period_ = 1;
};

}  // namespace

void search_spaced(Demand& demand, const Grouping& colours, const SearchOptions& options,
                   Band& band, std::int64_t& steps) {
  SpacedSearch(demand, colours, options, band, steps).run();
}

}  // namespace tandemcap
