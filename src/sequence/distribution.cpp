#include "tandemcap/sequence/distribution.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "core/random.hpp"
#include "sequence/slot_set.hpp"

namespace tandemcap {
namespace {

/// For all the links together, in operations on words of 64 slots.
constexpr double exact_distribution_steps = 2e9;
constexpr double sampling_steps = 1e9;
constexpr std::int64_t fewest_samples = 20;
constexpr std::int64_t most_samples = 100'000;

/// Of the words in which a sender has packets, the packets that have met no rival.
using Survivors = std::vector<std::uint64_t>;

/// A sequence from which any 64 slots in a row come at once.
class PackedSequence {
 public:
  explicit PackedSequence(const Sequence& sequence)
      : cycle_(sequence.cycle()), words_(static_cast<std::size_t>(cycle_ / 64 + 2)) {
    for (std::int64_t slot = 0; slot < 64 * std::ssize(words_); ++slot)
      words_[slot / 64] |= std::uint64_t{sequence.at(slot) ? 1U : 0U} << (slot % 64);
  }

  [[nodiscard]] std::int64_t cycle() const { return cycle_; }
  [[nodiscard]] std::uint64_t from(std::int64_t slot) const {
    const std::int64_t start = floor_mod(slot, cycle_);
    const std::int64_t shift = start % 64;
    const std::uint64_t low = words_[start / 64] >> shift;
    return shift == 0 ? low : low | words_[start / 64 + 1] << (64 - shift);
  }

 private:
  std::int64_t cycle_;
  std::vector<std::uint64_t> words_;
};

/// How often each count occurs, and offsets at which the extremes do.
struct CountTally {
  std::map<std::int64_t, double> weights;
  std::vector<std::int64_t> least_offsets;
  std::vector<std::int64_t> most_offsets;

  template <class Offsets>
  void add(std::int64_t count, double weight, const Offsets& offsets) {
    if (weights.empty() || count < weights.begin()->first) least_offsets = offsets();
    if (weights.empty() || count > weights.rbegin()->first) most_offsets = offsets();
    weights[count] += weight;
  }
};

/// The sender stays at offset 0, and its rivals move.
class LinkOverOffsets {
 public:
  LinkOverOffsets(const Schedule& schedule, const std::vector<PackedSequence>& packed,
                  const std::vector<int>& nodes)
      : node_count_(nodes.size()) {
    std::int64_t joint_cycle = packed[nodes[0]].cycle();
    for (std::size_t index = 1; index < nodes.size(); ++index) {
      if (schedule.of(nodes[index]).silent()) continue;
      rivals_.push_back({index, &packed[nodes[index]]});
      joint_cycle = std::lcm(joint_cycle, packed[nodes[index]].cycle());
    }
    repeats_ = schedule.period / joint_cycle;
    for (std::int64_t start = 0; start < joint_cycle; start += 64) {
      std::uint64_t word = packed[nodes[0]].from(start);
      if (joint_cycle - start < 64) word &= (std::uint64_t{1} << (joint_cycle - start)) - 1;
      if (word == 0) continue;
      starts_.push_back(start);
      packets_.push_back(word);
    }
  }

  /// Adds the rivals one at a time, and merges the offsets that leave the same packets. A sender of
  /// w packets has at most 2^w such sets, however many the offsets are. Empty past the budget.
  [[nodiscard]] std::optional<CountTally> count_all(double budget) const {
    constexpr double most_words = 4e6;
    constexpr double lookup_steps = 100;
    const auto words = static_cast<double>(packets_.size());
    Layer layer{{packets_, {1, std::vector<std::int64_t>(node_count_)}}};
    CountTally tally;
    if (rivals_.empty())
      tally.add(count_of(packets_), 1, [&] { return layer.begin()->second.offsets; });
    for (const Rival& rival : rivals_) {
      const auto cycle = static_cast<double>(rival.sequence->cycle());
      if ((budget -= cycle * (words + lookup_steps)) < 0 || cycle * words > 4 * most_words)
        return std::nullopt;
      const Layer effects = effects_of(rival);
      const bool last = &rival == &rivals_.back();
      budget -= static_cast<double>(layer.size()) * static_cast<double>(effects.size()) *
                (2 * words + (last ? lookup_steps / 10 : lookup_steps));
      if (budget < 0) return std::nullopt;
      Layer next;
      Survivors left(packets_.size());
      for (const auto& [before, reached] : layer) {
        for (const auto& [spared, effect] : effects) {
          for (std::size_t word = 0; word < left.size(); ++word)
            left[word] = before[word] & spared[word];
          const auto offsets = [&rival, &earlier = reached, &added = effect] {
            std::vector<std::int64_t> all = earlier.offsets;
            all[rival.index] = added.offsets.front();
            return all;
          };
          if (last) {
            tally.add(count_of(left), reached.share * effect.share, offsets);
            continue;
          }
          Outcome& outcome = next[left];
          if (outcome.offsets.empty()) outcome.offsets = offsets();
          outcome.share += reached.share * effect.share;
        }
        if (static_cast<double>(next.size()) * (words + static_cast<double>(node_count_)) >
            most_words)
          return std::nullopt;
        poll_interrupt();
      }
      layer = std::move(next);
    }
    return tally;
  }

  [[nodiscard]] std::int64_t affordable_samples(double budget) const {
    const auto steps = static_cast<double>((packets_.size() + 4) * (rivals_.size() + 1) * 8);
    return std::clamp(static_cast<std::int64_t>(budget / steps), fewest_samples, most_samples);
  }

  [[nodiscard]] CountTally sample(std::int64_t samples, Random random) const {
    CountTally tally;
    std::vector<std::int64_t> offsets(node_count_);
    Survivors left;
    for (std::int64_t draw = 0; draw < samples; ++draw) {
      left = packets_;
      for (const Rival& rival : rivals_) {
        offsets[rival.index] = random.below(rival.sequence->cycle());
        collide(left, rival, offsets[rival.index]);
      }
      tally.add(count_of(left), 1, [&] { return offsets; });
      poll_interrupt();
    }
    for (auto& [count, weight] : tally.weights) weight /= static_cast<double>(samples);
    return tally;
  }

 private:
  struct Rival {
    /// Among the link's nodes.
    std::size_t index = 0;
    const PackedSequence* sequence = nullptr;
  };
  struct Outcome {
    double share = 0;
    /// Some that lead to it.
    std::vector<std::int64_t> offsets;
  };
  using Layer = std::map<Survivors, Outcome>;

  void collide(Survivors& left, const Rival& rival, std::int64_t offset) const {
    for (std::size_t word = 0; word < left.size(); ++word) {
      if (left[word] != 0) left[word] &= ~rival.sequence->from(starts_[word] - offset);
    }
  }

  /// What the rival alone leaves, with its own offset.
  [[nodiscard]] Layer effects_of(const Rival& rival) const {
    Layer effects;
    for (std::int64_t offset = 0; offset < rival.sequence->cycle(); ++offset) {
      Survivors left = packets_;
      collide(left, rival, offset);
      effects.try_emplace(std::move(left), Outcome{0, {offset}}).first->second.share += 1;
    }
    for (auto& [left, effect] : effects)
      effect.share /= static_cast<double>(rival.sequence->cycle());
    return effects;
  }

  [[nodiscard]] std::int64_t count_of(const Survivors& left) const {
    std::int64_t count = 0;
    for (const std::uint64_t word : left) count += std::popcount(word);
    return count * repeats_;
  }

  std::size_t node_count_;
  std::vector<Rival> rivals_;
  /// How often the nodes' joint cycle fits in the period.
  std::int64_t repeats_ = 1;
  /// The first slot of each word of `packets_`.
  std::vector<std::int64_t> starts_;
  Survivors packets_;
};

/// At a uniform offset, a rival is silent in any one slot with a chance of 1 - f.
double mean_count(const Schedule& schedule, const std::vector<int>& nodes) {
  auto mean = static_cast<double>(schedule.frame(nodes[0]));
  for (std::size_t index = 1; index < nodes.size(); ++index) {
    const Fraction duty = schedule.of(nodes[index]).duty_factor();
    mean *= Fraction{duty.denominator - duty.numerator, duty.denominator}.value();
  }
  return mean;
}

void settle_bounds(CountRange& range, CountTally& tally, bool exact) {
  const auto settle = [&](Witness& bound, std::int64_t count, std::vector<std::int64_t>& offsets) {
    if (!bound.attained && (exact || count == bound.count)) bound = {count, std::move(offsets)};
  };
  settle(range.least, tally.weights.begin()->first, tally.least_offsets);
  settle(range.most, tally.weights.rbegin()->first, tally.most_offsets);
}

}  // namespace

std::vector<CountDistribution> link_distributions(const Schedule& schedule, Census& census,
                                                  std::uint64_t seed, const Execution& execution) {
  std::vector<CountDistribution> distributions;
  std::vector<std::size_t> varying;
  for (const CountRange& range : census.links) {
    if (!range.constant()) varying.push_back(distributions.size());
    distributions.push_back({static_cast<double>(range.least.count), {{range.least.count, 1}}});
  }
  if (varying.empty()) return distributions;
  const std::vector<PackedSequence> packed(schedule.sequences.begin(), schedule.sequences.end());
  const auto links = static_cast<double>(varying.size());
  parallel_for(std::ssize(varying), execution, [&](std::int64_t task, const Execution&) {
    CountRange& range = census.links[varying[task]];
    CountDistribution& distribution = distributions[varying[task]];
    distribution = {mean_count(schedule, range.nodes), {}};
    const LinkOverOffsets link(schedule, packed, range.nodes);
    std::optional<CountTally> tally = link.count_all(exact_distribution_steps / links);
    if (!tally) {
      const std::int64_t samples = link.affordable_samples(sampling_steps / links);
      distribution.samples = samples;
      tally = link.sample(samples, Random(seed).stream(varying[task]));
    }
    for (const auto& [count, share] : tally->weights) distribution.shares.push_back({count, share});
    settle_bounds(range, *tally, !distribution.samples);
  });
  return distributions;
}

std::optional<bool> sure_of_packet(const CountRange& link) {
  if (link.least.count > 0) return true;
  return link.least.attained || link.most.count == 0 ? std::optional(false) : std::nullopt;
}

std::vector<std::vector<std::int64_t>> cross_correlations(const Schedule& schedule) {
  constexpr int most_sequences = 300;
  constexpr double most_steps = 2e9;
  const int count = schedule.node_count();
  if (count > most_sequences) return {};
  std::vector<SlotSet> sets;
  double runs = 0;
  double cycles = 0;
  for (const Sequence& sequence : schedule.sequences) {
    runs += static_cast<double>(sets.emplace_back(SlotSet::where(sequence, true)).runs.size());
    cycles += static_cast<double>(sequence.cycle());
  }
  if (runs * runs / 2 + count * cycles > most_steps) return {};
  std::vector<std::vector<std::int64_t>> table(count, std::vector<std::int64_t>(count));
  for (int i = 0; i < count; ++i) {
    for (int j = i; j < count; ++j) {
      poll_interrupt();
      std::vector<std::int64_t> shared = overlaps(sets[i], sets[j]);
      const std::int64_t repeats = schedule.period / std::lcm(sets[i].cycle, sets[j].cycle);
      // A sequence that repeats within the period meets itself in full at a later shift too.
      if (i == j && repeats == 1) shared.front() = 0;
      table[i][j] = table[j][i] = std::ranges::max(shared) * repeats;
    }
  }
  return table;
}

}  // namespace tandemcap
