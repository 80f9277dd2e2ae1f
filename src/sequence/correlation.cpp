#include "tandemcap/sequence/correlation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <map>
#include <set>
#include <utility>

#include "sequence/slot_count.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap {
namespace {

constexpr auto step_limit = static_cast<double>(limits::correlation_steps);

void check_work(double steps) {
  if (steps <= step_limit) return;
  throw WorkLimitError(fmt::format(
      "counting these sequences at every offset takes {:.1e} steps, and the limit is {:.0e}; use "
      "a shorter period",
      steps, step_limit));
}

/// What one count may take before it is known whether all of them fit the limit.
double first_steps(const Schedule& schedule) { return step_limit / (4.0 * schedule.node_count()); }

bool exact(const CountRange& range) { return range.least.attained && range.most.attained; }

/// For each node, an early one with the same sequence. A long line has few kinds of neighbourhood,
/// and each is counted once.
std::vector<int> twins_of(const Schedule& schedule) {
  constexpr std::size_t most_comparisons = 32;
  std::map<std::pair<std::int64_t, std::int64_t>, std::vector<int>> by_weight_and_cycle;
  std::vector<int> twins;
  for (int node = 0; node < schedule.node_count(); ++node) {
    const auto [weight, cycle] = schedule.of(node).duty_factor();
    std::vector<int>& alike = by_weight_and_cycle[{weight, cycle}];
    const auto twin = std::ranges::find_if(
        alike, [&](int other) { return schedule.of(other) == schedule.of(node); });
    twins.push_back(twin == alike.end() ? node : *twin);
    if (twin == alike.end() && alike.size() < most_comparisons) alike.push_back(node);
  }
  return twins;
}

std::vector<int> link_nodes(const Schedule& schedule, int sender, int receiver, int reach) {
  std::vector<int> nodes{sender, receiver};
  const int last = std::min(schedule.node_count() - 1, receiver + reach);
  for (int node = std::max(0, receiver - reach); node <= last; ++node) {
    if (node != sender && node != receiver) nodes.push_back(node);
  }
  return nodes;
}

/// The slots in which the first of these sends alone.
SlotCount lone_count(const Schedule& schedule, const std::vector<int>& nodes) {
  std::vector<Condition> conditions;
  conditions.reserve(nodes.size());
  for (const int node : nodes) conditions.push_back({node, conditions.empty()});
  return {schedule, conditions};
}

SlotCount link_count(const Schedule& schedule, int sender, int receiver, int reach) {
  return lone_count(schedule, link_nodes(schedule, sender, receiver, reach));
}

/// Clean on both sides, or on either.
SlotCount two_sided_count(const Schedule& schedule, int sender, int reach, bool either) {
  const auto alternatives = [&](int node) -> std::uint8_t {
    if (!either) return 1;
    return (std::abs(node - (sender - 1)) <= reach ? 1 : 0) |
           (std::abs(node - (sender + 1)) <= reach ? 2 : 0);
  };
  std::vector<Condition> conditions{{sender, true, alternatives(sender)}};
  const int last = std::min(schedule.node_count() - 1, sender + reach + 1);
  for (int node = std::max(0, sender - reach - 1); node <= last; ++node) {
    if (node != sender) conditions.push_back({node, false, alternatives(node)});
  }
  return {schedule, conditions};
}

/// Either side is left plus right less both, and no fewer than one side alone.
CountRange bound_either_side(const Schedule& schedule, int sender, int reach) {
  const double steps = first_steps(schedule);
  const CountRange left = link_count(schedule, sender, sender - 1, reach).bound(steps);
  const CountRange right = link_count(schedule, sender, sender + 1, reach).bound(steps);
  const bool constant = left.constant() && right.constant();
  if (!constant) {
    CountRange searched = two_sided_count(schedule, sender, reach, true).bound(steps);
    if (exact(searched)) return searched;
  }
  CountRange range = two_sided_count(schedule, sender, reach, false).bound(steps);
  std::swap(range.least, range.most);
  range.least.count = std::max({left.least.count + right.least.count - range.least.count,
                                left.least.count, right.least.count});
  range.most.count =
      std::min(left.most.count + right.most.count - range.most.count, schedule.frame(sender));
  range.least.attained &= constant;
  range.most.attained &= constant;
  return range;
}

/// The slots in which the first node and those after it that `others` has bits for all send.
SlotCount coincidences(const Schedule& schedule, int first, unsigned others) {
  std::vector<Condition> conditions{{first, true}};
  for (int node = first + 1; others != 0; ++node, others >>= 1U) {
    if ((others & 1U) != 0) conditions.push_back({node, true});
  }
  return {schedule, conditions};
}

/// Small sets come first: they are cheap, and few sequences pass them without structure.
std::optional<CountRange> first_violation(const Schedule& schedule, std::span<const int> twins,
                                          int reach, Effort effort) {
  double steps = 0;
  std::set<std::vector<int>> passed;
  for (int node = 0; node + 1 < schedule.node_count(); ++node) {
    const int width = std::min(2 * reach, schedule.node_count() - 1 - node);
    if (!passed.emplace(twins.begin() + node, twins.begin() + node + width + 1).second) continue;
    const unsigned everyone = (1U << static_cast<unsigned>(width)) - 1;
    if (coincidences(schedule, node, everyone).independent()) continue;
    for (int size = 1; size <= width; ++size) {
      for (unsigned others = 1; others <= everyone; ++others) {
        if (std::popcount(others) != size) continue;
        const SlotCount count = coincidences(schedule, node, others);
        CountRange range = count.bound(first_steps(schedule));
        steps += static_cast<double>(schedule.period) + (exact(range) ? 0 : count.search_steps());
        if (steps > step_limit && effort == Effort::bounds) return range;
        check_work(steps);
        if (!exact(range)) range = count.search();
        if (!range.constant()) return range;
      }
    }
  }
  return std::nullopt;
}

/// Replaces the ranges that are not `settled` by a search, if all of those fit the limit.
template <class Settled, class Count>
void search_rest(std::vector<CountRange>& ranges, const Settled& settled, const Count& count_of,
                 Effort effort, const Execution& execution) {
  if (effort == Effort::bounds) return;
  std::vector<CountRange*> open;
  double steps = 0;
  for (CountRange& range : ranges) {
    if (settled(range)) continue;
    open.push_back(&range);
    steps += count_of(range).search_steps();
  }
  const auto telling = [](const CountRange* range) {
    return range->least.attained || range->least.count > 0;
  };
  if (effort != Effort::exact && steps > step_limit && std::ranges::all_of(open, telling)) return;
  check_work(steps);
  parallel_for(std::ssize(open), execution, [&](std::int64_t task, const Execution&) {
    *open[task] = count_of(*open[task]).search();
  });
}

std::vector<CountRange> count_links(const Schedule& schedule,
                                    std::span<const std::vector<int>> links,
                                    std::span<const int> twins, Effort effort,
                                    const Execution& execution) {
  std::vector<CountRange> kinds;
  std::vector<std::size_t> kind_of_link;
  std::map<std::vector<int>, std::size_t> kind_by_twins;
  for (const std::vector<int>& nodes : links) {
    std::vector<int> key = nodes;
    for (int& node : key) node = twins[node];
    const auto [kind, is_new] = kind_by_twins.try_emplace(std::move(key), kinds.size());
    if (is_new) kinds.emplace_back().nodes = nodes;
    kind_of_link.push_back(kind->second);
  }
  const auto count_of = [&](const CountRange& range) { return lone_count(schedule, range.nodes); };
  for (CountRange& kind : kinds)
    kind = count_of(kind).bound(step_limit / (2 * static_cast<double>(kinds.size())));
  const auto settled = [&](const CountRange& range) {
    return effort == Effort::least ? range.least.attained : exact(range);
  };
  search_rest(kinds, settled, count_of, effort, execution);
  std::vector<CountRange> ranges;
  for (std::size_t i = 0; i < links.size(); ++i) {
    const CountRange& kind = kinds[kind_of_link[i]];
    ranges.push_back({links[i], kind.least, kind.most, kind.combinations});
  }
  return ranges;
}

}  // namespace

CountRange clean_packets(const Schedule& schedule, int sender, int receiver) {
  const SlotCount count = link_count(schedule, sender, receiver, 1);
  const CountRange range = count.bound(step_limit);
  return exact(range) ? range : count.search();
}

std::vector<CountRange> clean_on_either_side(const Schedule& schedule, std::span<const int> senders,
                                             int reach, Effort effort) {
  std::vector<CountRange> ranges;
  for (const int sender : senders) ranges.push_back(bound_either_side(schedule, sender, reach));
  search_rest(
      ranges, [](const CountRange& range) { return range.least.attained; },
      [&](const CountRange& range) {
        return two_sided_count(schedule, range.nodes[0], reach, true);
      },
      effort, {});
  return ranges;
}

Census take_census(const Schedule& schedule, const Execution& execution) {
  return take_census(schedule, 1, Effort::exact, execution);
}

Census take_census(const Schedule& schedule, int reach, Effort effort, const Execution& execution) {
  std::vector<std::vector<int>> links;
  for (int node = 0; node + 1 < schedule.node_count(); ++node) {
    links.push_back(link_nodes(schedule, node, node + 1, reach));
    links.push_back(link_nodes(schedule, node + 1, node, reach));
  }
  const std::vector<int> twins = twins_of(schedule);
  return {count_links(schedule, links, twins, effort, execution),
          first_violation(schedule, twins, reach, effort), reach};
}

Census take_census(const Schedule& schedule, std::span<const std::vector<int>> links, Effort effort,
                   const Execution& execution) {
  Census census{count_links(schedule, links, twins_of(schedule), effort, execution), {}};
  const auto varying = std::ranges::find_if_not(census.links, &CountRange::constant);
  if (varying != census.links.end()) census.violation = *varying;
  return census;
}

const CountRange& Census::link(int sender, int receiver) const {
  return *std::ranges::lower_bound(links, std::pair{sender, receiver}, {},
                                   [](const CountRange& range) {
                                     return std::pair{range.nodes[0], range.nodes[1]};
                                   });
}

}  // namespace tandemcap
