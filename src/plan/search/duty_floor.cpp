#include "plan/search/duty_floor.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "sequence/windows.hpp"

namespace tandemcap {
namespace {

/// Above all rounding here, and far below one packet in the longest period. So a comparison of
/// shares that allows it decides as whole numbers would.
constexpr double share_margin = 1e-9;
/// A need that passes a duty factor by less could be rounded back to it, and be raised for ever.
constexpr double least_rise = 1e-14;

}  // namespace

DutyFloor::DutyFloor(const Demand& demand, double most_duty, double least_gain)
    : demand_(&demand),
      most_duty_(most_duty),
      least_gain_(least_gain),
      entries_(demand.nodes()),
      stale_{0, demand.nodes() - 1} {}

bool DutyFloor::place(std::span<const NodeIndex> nodes, Grid grid) {
  return std::ranges::all_of(nodes, [&](NodeIndex node) {
    Entry& entry = at(node);
    entry.grid = grid;
    entry.placed = true;
    return raise(node, entry.duty * (1 - share_margin));
  });
}

void DutyFloor::lengthen_blocks(std::int64_t factor) {
  for (Entry& entry : entries_) entry.grid.block *= factor;
}

void DutyFloor::mark_all_stale() {
  for (Entry& entry : entries_) entry.stale = true;
  stale_ = {0, demand_->nodes() - 1};
}

bool DutyFloor::settle(const Needs& needs, double unit, std::int64_t& steps) {
  for (bool rightward = true; stale_.first <= stale_.last; rightward = !rightward) {
    const NodeRange range = std::exchange(stale_, {demand_->nodes(), -1});
    for (int visit = 0; visit <= range.last - range.first; ++visit) {
      const NodeIndex node = rightward ? range.first + visit : range.last - visit;
      Entry& entry = at(node);
      if (!entry.stale) continue;
      const double need = duty_needed(node, needs, steps) * unit * (1 - share_margin);
      const double enough = entry.duty * (1 + (entry.placed ? least_rise : least_gain_));
      if (need > std::min(enough, most_duty_) && !raise(node, need)) return false;
      entry.stale = false;
    }
  }
  return true;
}

std::int64_t DutyFloor::numerator(NodeIndex node) const {
  return std::llround(at(node).duty * static_cast<double>(at(node).grid.denominator));
}

bool DutyFloor::raise(NodeIndex node, double duty_factor) {
  if (duty_factor > most_duty_) return false;
  Entry& entry = at(node);
  const auto denominator = static_cast<double>(entry.grid.denominator);
  entry.duty = entry.placed ? std::ceil(duty_factor * denominator) / denominator : duty_factor;
  const std::span<const NodeIndex> harmed = demand_->harmed_by(node);
  for (const NodeIndex other : harmed) at(other).stale = true;
  stale_ = {std::min(stale_.first, harmed.front()), std::max(stale_.last, harmed.back())};
  return entry.duty <= most_duty_;
}

const DutyFloor::Entry& DutyFloor::at_place(NodeIndex place) const {
  static constexpr Entry silent;
  return place >= 0 && place < demand_->nodes() ? at(place) : silent;
}

double DutyFloor::silence(NodeIndex first, NodeIndex last) const {
  double product = 1;
  for (NodeIndex node = first; node <= last; ++node) product *= 1 - at_place(node).duty;
  return product;
}

/// Of the two nodes at each end that disturb one side only, at the offsets that are worst for
/// `either`. They contend for no one link, so their grids may overlap.
double DutyFloor::most_silence_on_both_sides(NodeIndex node, double independent,
                                             std::int64_t& steps) const {
  const auto [first, last] = contenders_on_both_sides(node, demand_->reach());
  const std::array ends{first, first + 1, last - 1, last};
  const auto overlap = [&](int left, int right) {
    return at_place(ends[left]).grid.overlaps(at_place(ends[right]).grid);
  };
  if (!overlap(0, 2) && !overlap(0, 3) && !overlap(1, 3)) return independent;
  steps += 8;
  std::array<Window, ends.size()> windows;
  double unplaced = 1;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Entry& entry = at_place(ends[i]);
    if (entry.grid.denominator == 1) {
      unplaced *= 1 - entry.duty;
    } else {
      windows[i] = {entry.grid.cycle(), entry.grid.cycle() - entry.grid.block * numerator(ends[i])};
    }
  }
  std::ranges::sort(windows, {}, &Window::cycle);
  const std::int64_t cycle = windows.back().cycle;
  return unplaced * Fraction{most_shared_slots(windows, cycle), cycle}.value();
}

double DutyFloor::duty_needed(NodeIndex node, const Needs& needs, std::int64_t& steps) const {
  double duty = 0;
  std::int64_t factors = 0;
  for (int link = demand_->first_link(node); link < demand_->first_link(node + 1); ++link) {
    const std::vector<NodeIndex>& rivals = demand_->links()[link].rivals;
    double clear = 1;
    for (const NodeIndex rival : rivals) clear *= 1 - at(rival).duty;
    duty = std::max(duty, needs.links[link] / clear);
    factors += std::ssize(rivals);
  }
  steps += std::max<std::int64_t>(demand_->reach(), factors / 4);
  const double either = needs.either[node];
  return either > 0 && std::isfinite(duty) ? raised_for_either(node, duty, either, steps) : duty;
}

double DutyFloor::raised_for_either(NodeIndex node, double duty, double need,
                                    std::int64_t& steps) const {
  const NodeRange left = contenders({node, Side::left}, demand_->reach());
  const NodeRange right = contenders({node, Side::right}, demand_->reach());
  const double only_left = silence(left.first, right.first - 1);
  const double only_right = silence(left.last + 1, right.last);
  need /= silence(right.first, node - 1) * silence(node + 1, left.last);
  // Either side has no fewer clean slots than the better one alone.
  if (need <= duty * std::max(only_left, only_right)) return duty;
  const double both = most_silence_on_both_sides(node, only_left * only_right, steps);
  return std::max(duty, need / (only_left + only_right - both));
}

}  // namespace tandemcap
