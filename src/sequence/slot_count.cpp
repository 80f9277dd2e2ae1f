#include "sequence/slot_count.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "sequence/windows.hpp"

namespace tandemcap {

SlotCount::SlotCount(const Schedule& schedule, const std::vector<Condition>& conditions)
    : period_(schedule.period) {
  for (const Condition& condition : conditions) {
    const Sequence& sequence = schedule.of(condition.node);
    tangled_.push_back(
        {nodes_.size(), &sequence, condition, SlotSet::where(sequence, condition.sending)});
    nodes_.push_back(condition.node);
    alternatives_ |= condition.alternatives;
  }
  std::ranges::stable_sort(tangled_, std::greater{},
                           [](const Factor& factor) { return factor.slots.cycle; });
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  for (std::size_t i = 1; i < tangled_.size(); ++i) {
    const std::int64_t cycle = tangled_[i].slots.cycle;
    combinations_ = combinations_ > most / cycle ? most : combinations_ * cycle;
  }
  set_aside_independent();
  for (const Factor& factor : tangled_) joint_cycle_ = std::lcm(joint_cycle_, factor.slots.cycle);
}

void SlotCount::set_aside_independent() {
  for (std::size_t i = 0; i < tangled_.size();) {
    const SlotSet& slots = tangled_[i].slots;
    std::int64_t others = 1;
    for (std::size_t j = 0; j < tangled_.size(); ++j) {
      if (j != i) others = std::lcm(others, tangled_[j].slots.cycle);
    }
    const bool binds_all = tangled_[i].condition.alternatives == alternatives_;
    if (binds_all ? !slots.uniform_modulo(std::gcd(slots.cycle, others))
                  : slots.size() < slots.cycle) {
      ++i;
      continue;
    }
    shares_.push_back({slots.size(), slots.cycle});
    tangled_.erase(tangled_.begin() + static_cast<std::ptrdiff_t>(i));
    i = 0;
  }
}

CountRange SlotCount::bound(double most_steps) const {
  constexpr double short_search = 1e6;
  const std::vector<std::int64_t> zeros(tangled_.size());
  const bool never = std::ranges::find(shares_, 0, &Fraction::numerator) != shares_.end();
  if (independent() || never) return over_period({{joint_cycle_, zeros}, {joint_cycle_, zeros}});
  if (search_steps() <= std::min(short_search, most_steps)) return search();
  if (alternatives_ == 1 && forms_chain()) return over_period(chain_extremes());
  if (alternatives_ == 1 && pair_steps() <= most_steps) return over_period(pair_extremes());
  return over_period({{0, zeros, false}, {joint_cycle_, zeros, false}});
}

bool SlotCount::forms_chain() const {
  std::int64_t longer = joint_cycle_;
  for (const Factor& factor : tangled_) {
    if (!factor.slots.single_run() || longer % factor.slots.cycle != 0) return false;
    longer = factor.slots.cycle;
  }
  return true;
}

/// Windows share the most if they open together. Those of one cycle share the least if their gaps
/// lie end to end, and each gap takes at most the whole shorter cycles that it needs to cover it.
SlotCount::Extremes SlotCount::chain_extremes() const {
  Extremes extremes{{joint_cycle_, {}}, {}};
  std::vector<Window> windows;
  bool covered = false;
  for (auto factor = tangled_.begin(); factor != tangled_.end();) {
    const std::int64_t cycle = factor->slots.cycle;
    const auto shorter = std::find_if(factor, tangled_.end(),
                                      [&](const Factor& f) { return f.slots.cycle < cycle; });
    const std::int64_t unit = shorter == tangled_.end() ? 1 : shorter->slots.cycle;
    std::int64_t gaps = 0;
    std::int64_t whole_gaps = 0;
    for (; factor != shorter; ++factor) {
      const Burst run = factor->slots.single_run().value_or(Burst{});
      windows.push_back({cycle, run.length});
      extremes.most.offsets.push_back(floor_mod(-run.start, cycle));
      extremes.least.offsets.push_back(floor_mod(gaps - run.start - run.length, cycle));
      gaps += cycle - run.length;
      whole_gaps += ceil_div(cycle - run.length, unit) * unit;
    }
    extremes.least.count =
        extremes.least.count / cycle * std::max<std::int64_t>(0, cycle - whole_gaps);
    extremes.least.attained &= gaps == whole_gaps;
    covered |= gaps >= cycle;
  }
  extremes.least.attained |= covered;
  std::ranges::reverse(windows);
  extremes.most.count = most_shared_slots(windows, joint_cycle_);
  return extremes;
}

double steps_for_pair(std::int64_t sender_bursts, std::int64_t rival_bursts, std::int64_t period) {
  return 3 * (static_cast<double>(sender_bursts) * static_cast<double>(rival_bursts) +
              2 * static_cast<double>(period));
}

// Each factor may cut the sparsest into more runs, but into no more than it has slots.
double SlotCount::pair_steps() const {
  std::int64_t runs = 0;
  std::int64_t fewest_slots = joint_cycle_;
  for (const Factor& factor : tangled_) {
    const std::int64_t repeats = joint_cycle_ / factor.slots.cycle;
    runs += std::ssize(factor.slots.runs) * repeats;
    fewest_slots = std::min(fewest_slots, factor.slots.size() * repeats);
  }
  double steps = 0;
  for (const Factor& factor : tangled_)
    steps +=
        steps_for_pair(std::min(runs, fewest_slots), std::ssize(factor.slots.runs), joint_cycle_);
  return steps;
}

/// Each other condition takes from the sparsest at most what it can take alone, and leaves no more
/// than it can leave alone. Shifts that are chosen greedily show whether that can all happen at
/// once.
SlotCount::Extremes SlotCount::pair_extremes() const {
  const auto sparsest = std::ranges::min_element(tangled_, {}, [](const Factor& factor) {
    return Fraction{factor.slots.size(), factor.slots.cycle}.value();
  });
  const SlotSet all = sparsest->slots.shifted(0, joint_cycle_);
  Extremes extremes{{all.size(), {}}, {all.size(), {}}};
  SlotSet fewest = all;
  SlotSet most = all;
  for (const Factor& factor : tangled_) {
    if (&factor == &*sparsest) {
      extremes.least.offsets.push_back(0);
      extremes.most.offsets.push_back(0);
      continue;
    }
    const auto alone = std::ranges::minmax(overlaps(all, factor.slots));
    extremes.least.count =
        std::max<std::int64_t>(0, extremes.least.count - (all.size() - alone.min));
    extremes.most.count = std::min(extremes.most.count, alone.max);
    const auto narrow = [&](SlotSet& slots, Witness& witness, auto better) {
      const std::vector<std::int64_t> shared = overlaps(slots, factor.slots);
      witness.offsets.push_back(std::ranges::min_element(shared, better) - shared.begin());
      slots = intersection(slots, factor.slots.shifted(witness.offsets.back(), joint_cycle_));
    };
    narrow(fewest, extremes.least, std::less{});
    narrow(most, extremes.most, std::greater{});
  }
  extremes.least.attained = fewest.size() == extremes.least.count;
  extremes.most.attained = most.size() == extremes.most.count;
  return extremes;
}

CountRange SlotCount::over_period(const Extremes& extremes) const {
  const auto scaled = [&](const Witness& part) {
    Witness whole{part.count * (period_ / joint_cycle_), std::vector<std::int64_t>(nodes_.size()),
                  part.attained};
    for (auto share = shares_.rbegin(); share != shares_.rend(); ++share)
      whole.count = whole.count * share->numerator / share->denominator;
    for (std::size_t i = 0; i < tangled_.size(); ++i)
      whole.offsets[tangled_[i].index] = part.offsets[i];
    return whole;
  };
  return {nodes_, scaled(extremes.least), scaled(extremes.most), combinations_};
}

}  // namespace tandemcap
