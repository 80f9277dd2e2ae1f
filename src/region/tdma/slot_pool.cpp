#include "region/tdma/slot_pool.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {

SlotPool::SlotPool(const Demands& demands) : demands_(&demands), builder_(demands) {
  for (ModeIndex mode = 0; mode < std::ssize(demands.modes); ++mode) add({mode});
}

int SlotPool::add(const SlotModes& slot) {
  const auto [known, fresh] = index_of_.try_emplace(slot, static_cast<int>(columns_.size()));
  if (fresh) columns_.push_back({slot, builder_.served_by(slot)});
  return known->second;
}

SlotModes SlotPool::greedy(std::span<const DemandIndex> order) {
  for (const DemandIndex demand : order) builder_.try_add(demand);
  return builder_.take();
}

std::vector<double> SlotPool::cover(std::vector<DemandIndex> order, Lasting lasting) {
  std::vector<double> lengths(columns_.size());
  std::vector<double> left(order.size());
  std::ranges::transform(demands_->demands, left.begin(), &HopDemand::time);
  // Past this, as around a large hub, the rest is left to each mode alone.
  for (std::int64_t tries = 20'000'000; !order.empty() && tries > 0; tries -= std::ssize(order)) {
    poll_interrupt();
    const int column = add(greedy(order));
    double length = left[order.front()];
    for (const DemandIndex d : columns_[column].served) {
      if (left[d] > 0)
        length =
            lasting == Lasting::longest ? std::max(length, left[d]) : std::min(length, left[d]);
    }
    lengths.resize(columns_.size());
    lengths[column] += length;
    for (const DemandIndex d : columns_[column].served)
      left[d] = left[d] - length > 1e-13 * demands_->demands[d].time ? left[d] - length : 0;
    std::erase_if(order, [&](DemandIndex d) { return left[d] == 0; });
  }
  return lengths;
}

std::vector<double> SlotPool::service(std::span<const double> lengths) const {
  std::vector<double> given(demands_->count());
  for (std::size_t c = 0; c < lengths.size(); ++c) {
    if (lengths[c] == 0) continue;
    for (const DemandIndex demand : columns_[c].served) given[demand] += lengths[c];
  }
  return given;
}

double SlotPool::complete(std::vector<double>& lengths) const {
  const std::vector<double> given = service(lengths);
  for (ModeIndex mode = 0; mode < std::ssize(demands_->modes); ++mode) {
    double missing = 0;
    for (const DemandIndex d : demands_->modes[mode].demands) {
      // What rounding alone leaves short is not worth a kind of slot.
      const double time = demands_->demands[d].time;
      if (given[d] < time * (1 - 1e-12)) missing = std::max(missing, time - given[d]);
    }
    lengths[mode] += missing;
  }
  std::vector<double> sending(demands_->nodes);
  for (std::size_t c = 0; c < lengths.size(); ++c) {
    if (lengths[c] == 0) continue;
    for (const ModeIndex mode : columns_[c].slot) sending[demands_->modes[mode].node] += lengths[c];
  }
  return std::max(std::accumulate(lengths.begin(), lengths.end(), 0.0),
                  std::ranges::max(sending) / demands_->max_duty);
}

std::map<SlotModes, double> SlotPool::without_spare_sends(std::span<const double> lengths) const {
  // A slot that a node needs only part of becomes two kinds, which a large schedule cannot afford.
  constexpr int most_demands_to_split = 400;
  const bool splits = demands_->count() <= most_demands_to_split;
  std::vector<double> given = service(lengths);
  std::map<SlotModes, double> needed;
  for (std::size_t c = 0; c < lengths.size(); ++c) {
    if (lengths[c] == 0) continue;
    std::multimap<double, ModeIndex> by_time;
    for (const ModeIndex mode : columns_[c].slot) {
      std::vector<DemandIndex> served = demands_->modes[mode].demands;
      std::erase_if(served, [&](DemandIndex d) {
        return !std::ranges::binary_search(columns_[c].served, d);
      });
      double spare = lengths[c];
      for (const DemandIndex d : served) {
        const double time = demands_->demands[d].time;
        spare = std::min(spare, given[d] - time - 1e-13 * (given[d] - 10 * time));
      }
      // A sliver of a slot is not worth a kind of its own.
      if (spare < lengths[c])
        spare = splits && spare > 1e-3 * lengths[c] ? std::min(spare, lengths[c] * (1 - 1e-3)) : 0;
      for (const DemandIndex d : served) given[d] -= spare;
      by_time.emplace(lengths[c] - spare, mode);
    }
    SlotModes sending = columns_[c].slot;
    double elapsed = 0;
    for (auto next = by_time.begin(); next != by_time.end(); ++next) {
      if (next->first > elapsed) {
        // Those that end almost together all stay until the last of them.
        const double end = std::prev(by_time.upper_bound(next->first * (1 + 1e-6)))->first;
        needed[sending] += end - elapsed;
        elapsed = end;
      }
      std::erase(sending, next->second);
    }
  }
  return needed;
}

TdmaSchedule SlotPool::schedule(std::vector<double> lengths) const {
  // The margin keeps every sum of shares within its limit, however it is rounded.
  const double whole = complete(lengths) * (1 + 1e-12);
  SlotBuilder builder(*demands_);
  TdmaSchedule kinds;
  for (const auto& [slot, length] : without_spare_sends(lengths)) {
    const std::vector<DemandIndex> served = builder.served_by(slot);
    SlotKind& kind = kinds.emplace_back(SlotKind{length / whole, {}});
    for (const ModeIndex index : slot) {
      const SendMode& mode = demands_->modes[index];
      Transmission& send =
          kind.sends.emplace_back(Transmission{mode.node, mode.flows, {}, mode.xors});
      for (const DemandIndex d : mode.demands) {
        if (std::ranges::binary_search(served, d)) send.to.push_back(demands_->demands[d].link.to);
      }
      std::ranges::sort(send.to);
    }
  }
  return kinds;
}

}  // namespace tandemcap
