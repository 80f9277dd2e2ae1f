#include "plan/search/published_search.hpp"

#include <algorithm>
#include <utility>

#include "plan/duty/on_air.hpp"
#include "tandemcap/core/interrupt.hpp"
#include "tandemcap/sequence/families.hpp"

namespace tandemcap {
namespace {

/// Those with this prime and at most this period. Under `crt`, q = k p + 1 has the most packets for
/// k + 1 meetings, and a larger k gains ever less.
std::vector<PublishedSet> sets_of(std::int64_t p, std::int64_t most_period) {
  std::vector<PublishedSet> sets{{PublishedFamily::prime, p}, {PublishedFamily::extended_prime, p}};
  for (std::int64_t k = 1; p * k * p < most_period; k += 1 + k / 8)
    sets.push_back({PublishedFamily::crt, p, k * p + 1});
  std::erase_if(sets, [&](const PublishedSet& set) { return set.period() > most_period; });
  return sets;
}

PlanFamily plan_family_of(PublishedFamily family) {
  if (family == PublishedFamily::crt) return PlanFamily::crt;
  return family == PublishedFamily::prime ? PlanFamily::prime : PlanFamily::extended_prime;
}

/// So many of the slots, at even steps. Fewer packets can only meet less often.
Sequence thinned(const std::vector<std::int64_t>& slots, std::int64_t period, std::int64_t weight) {
  std::vector<std::int64_t> kept(weight);
  for (std::int64_t i = 0; i < weight; ++i) kept[i] = slots[i * std::ssize(slots) / weight];
  return SendingSlots(period, std::move(kept)).sequence();
}

class PublishedSearch {
 public:
  PublishedSearch(Demand& demand, const Grouping& colours, const SearchOptions& options, Band& band,
                  std::int64_t& steps)
      : demand_(demand), colours_(colours), options_(options), band_(band), steps_(steps) {
    for (const LoadedLink& link : demand.links())
      most_rivals_ = std::max(most_rivals_, std::ssize(link.rivals));
    steps_ += std::ssize(demand.links());
  }

  void run() {
    const auto most_period = [&] { return std::min(band_.most, options_.bounds.most_period); };
    const std::int64_t users = std::max<std::int64_t>(2, std::ssize(colours_.groups));
    for (std::int64_t p = least_prime_from(users); p * p <= most_period();
         p = least_prime_from(p + 1)) {
      poll_interrupt();
      for (const PublishedSet& set : sets_of(p, most_period())) {
        if (steps_ >= options_.bounds.most_steps) return;
        try_set(set);
      }
    }
  }

 private:
  void try_set(const PublishedSet& set) {
    const std::int64_t span = demand_.lossy() ? band_.most / set.period() : 1;
    const std::int64_t slots = span * set.period();
    if (slots == 0 || slots < band_.least || slots > band_.most || !can_be_counted(set)) return;
    const std::optional<std::vector<std::int64_t>> weights = least_weights(set, span);
    if (!weights) return;

    Schedule schedule{set.period(), std::vector<Sequence>(demand_.nodes())};
    for (std::size_t colour = 0; colour < colours_.groups.size(); ++colour) {
      const std::vector<std::int64_t> all = set.slots_of(static_cast<std::int64_t>(colour));
      for (const NodeIndex node : colours_.groups[colour].nodes)
        schedule.sequences[node] = thinned(all, set.period(), (*weights)[node]);
    }
    Plan plan = demand_.plan(std::move(schedule), slots);
    plan.headers = true;
    plan.family = plan_family_of(set.family);
    if (fits_field(demand_.network(), plan)) band_.take(std::move(plan));
  }

  /// A plan is confirmed only if the census bears the meetings out, pair by pair.
  [[nodiscard]] bool can_be_counted(const PublishedSet& set) const {
    const auto pairs = static_cast<double>(std::ssize(demand_.links()) * (most_rivals_ + 1));
    return pairs * steps_for_pair(set.weight(), set.weight(), set.period()) <=
           static_cast<double>(limits::correlation_steps) / 8;
  }

  /// By node: the packets in a period. Empty if the set or the cap has too few.
  std::optional<std::vector<std::int64_t>> least_weights(const PublishedSet& set,
                                                         std::int64_t span) {
    const std::vector<LoadedLink>& links = demand_.links();
    const auto period = static_cast<double>(set.period());
    const std::int64_t most =
        std::min({set.weight(), std::min(options_.most_frame, limits::codeword) / span,
                  static_cast<std::int64_t>(options_.bounds.most_duty * period)});
    const auto spoiled = [&](std::size_t i) {
      return std::ssize(links[i].rivals) * set.meetings();
    };
    // Most sets fail even before rates are rounded to packets, which is quicker to see.
    for (std::size_t i = 0; i < links.size(); ++i) {
      ++steps_;
      if (demand_.endless().links[i] * period > static_cast<double>(most - spoiled(i)))
        return std::nullopt;
    }
    steps_ += demand_.steps();
    const Needs& needs = demand_.in_frame(set.period() * span);
    std::vector<std::int64_t> weights(demand_.nodes());
    for (std::size_t i = 0; i < links.size(); ++i) {
      std::int64_t& weight = weights[links[i].hop.from];
      weight =
          std::max(weight, ceil_div(static_cast<std::int64_t>(needs.links[i]), span) + spoiled(i));
      if (weight > most) return std::nullopt;
    }
    return weights;
  }

  Demand& demand_;
  const Grouping& colours_;
  const SearchOptions& options_;
  Band& band_;
  std::int64_t& steps_;
  std::ptrdiff_t most_rivals_ = 0;
};

}  // namespace

void search_published(Demand& demand, const Grouping& colours, const SearchOptions& options,
                      Band& band, std::int64_t& steps) {
  if (demand.code() == Code::nested) PublishedSearch(demand, colours, options, band, steps).run();
}

}  // namespace tandemcap
