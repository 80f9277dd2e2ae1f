// Items are taken in the order of a breadth-first walk, and what is left of them is remembered. On
// a line or a tree that makes the search a dynamic program; elsewhere cliques prune it.

#include "region/tdma/best_slot.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <iterator>
#include <numeric>
#include <optional>
#include <unordered_map>

#include "network/searches.hpp"
#include "tandemcap/core/interrupt.hpp"

namespace tandemcap {
namespace {

class ItemSet {
 public:
  explicit ItemSet(std::size_t items) : words_((items + 63) / 64) {}

  void insert(int item) { words_[item / 64] |= bit(item); }
  void erase(int item) { words_[item / 64] &= ~bit(item); }
  [[nodiscard]] std::int64_t words() const { return std::ssize(words_); }

  [[nodiscard]] std::optional<int> first() const {
    const auto word = std::ranges::find_if(words_, [](std::uint64_t bits) { return bits != 0; });
    if (word == words_.end()) return std::nullopt;
    return static_cast<int>(64 * (word - words_.begin())) + std::countr_zero(*word);
  }

  template <class Operation>
  ItemSet& combine(const ItemSet& other, Operation operation) {
    std::ranges::transform(words_, other.words_, words_.begin(), operation);
    return *this;
  }
  ItemSet& operator&=(const ItemSet& other) { return combine(other, std::bit_and{}); }
  ItemSet& operator|=(const ItemSet& other) { return combine(other, std::bit_or{}); }
  ItemSet& operator-=(const ItemSet& other) {
    return combine(other, [](std::uint64_t mine, std::uint64_t theirs) { return mine & ~theirs; });
  }
  bool operator==(const ItemSet&) const = default;

  struct Hash {
    std::size_t operator()(const ItemSet& set) const {
      std::uint64_t hash = 0;
      for (const std::uint64_t word : set.words_)
        hash = std::rotl((hash ^ word) * 0x9e3779b97f4a7c15U, 29);
      return hash;
    }
  };

 private:
  static std::uint64_t bit(int item) {
    return std::uint64_t{1} << static_cast<unsigned>(item % 64);
  }

  std::vector<std::uint64_t> words_;
};

/// A demand that is served, or a charged node that stays silent.
struct Item {
  NodeIndex node = 0;
  std::optional<DemandIndex> demand;
  double worth = 0;
};

std::vector<ItemSet> conflicts_among(const std::vector<Item>& items, const Demands& demands) {
  std::vector<std::vector<int>> at_node(demands.nodes);
  for (int i = 0; i < std::ssize(items); ++i) at_node[items[i].node].push_back(i);
  const auto mode_of = [&](int i) {
    return items[i].demand ? std::optional(demands.demands[*items[i].demand].mode) : std::nullopt;
  };
  std::vector<ItemSet> conflicts(items.size(), ItemSet(items.size()));
  for (int i = 0; i < std::ssize(items); ++i) {
    if (!items[i].demand) continue;
    for (const NodeIndex node : demands.zone_of(*items[i].demand)) {
      for (const int other : at_node[node]) {
        if (node == items[i].node ? mode_of(other) == mode_of(i) : !items[other].demand) continue;
        conflicts[i].insert(other);
        conflicts[other].insert(i);
      }
    }
  }
  return conflicts;
}

class IndependentSets {
 public:
  IndependentSets(std::vector<Item> items, const Demands& demands, std::int64_t most_steps)
      : items_(std::move(items)),
        conflicts_(conflicts_among(items_, demands)),
        all_(items_.size()),
        most_steps_(most_steps) {
    for (int i = 0; i < std::ssize(items_); ++i) all_.insert(i);
    if (items_.empty() || items_.size() > deepest) return;
    // The second walk starts where the first ended, and so at a far end.
    const std::vector<int> order = walk(walk(0).back());
    std::vector<Item> walked(items_.size());
    std::ranges::transform(order, walked.begin(), [&](int i) { return items_[i]; });
    items_ = std::move(walked);
    conflicts_ = conflicts_among(items_, demands);
  }

  BestSlot search() {
    BestSlot found{items_.size() > deepest ? cover(all_) : best(all_), {}, steps_};
    if (items_.size() > deepest || steps_ > most_steps_) return found;
    for (ItemSet left = all_; const std::optional<int> item = left.first();) {
      const ItemSet part = component(left);
      const auto known = known_.find(part);
      if (known == known_.end()) break;
      left.erase(*item);
      if (!known->second.takes_first) continue;
      left -= conflicts_[*item];
      if (items_[*item].demand) found.served.push_back(*items_[*item].demand);
    }
    return found;
  }

 private:
  /// The recursion goes as deep as there are items.
  static constexpr std::size_t deepest = 2'000;

  struct Known {
    double worth = 0;
    bool takes_first = false;
  };

  /// Every item, one component after another.
  [[nodiscard]] std::vector<int> walk(int start) const {
    ItemSet unseen = all_;
    const auto expand = [&](int item, const auto& offer) {
      unseen.erase(item);
      ItemSet fresh = conflicts_[item];
      for (fresh &= unseen; const std::optional<int> other = fresh.first();) {
        offer(*other);
        fresh.erase(*other);
        unseen.erase(*other);
      }
    };
    BreadthFirst walker(static_cast<int>(items_.size()));
    std::vector<int> order;
    for (std::optional<int> root = start; root; root = unseen.first())
      std::ranges::copy(walker.search(*root, expand), std::back_inserter(order));
    return order;
  }

  /// The items that conflicts join to the set's first.
  ItemSet component(const ItemSet& set) {
    ItemSet reached(items_.size());
    ItemSet unseen = set;
    ItemSet open = reached;
    for (open.insert(*set.first()); const std::optional<int> item = open.first();) {
      reached.insert(*item);
      unseen.erase(*item);
      (open |= conflicts_[*item]) &= unseen;
      steps_ += 4 + set.words();
    }
    return reached;
  }

  /// An upper bound: cliques that cover every item's worth, of each of which one item is taken.
  double cover(ItemSet left) {
    uncovered_.resize(items_.size());
    std::ranges::transform(items_, uncovered_.begin(), &Item::worth);
    double total = 0;
    while (const std::optional<int> first = left.first()) {
      const double worth = uncovered_[*first];
      total += worth;
      for (ItemSet open = left; const std::optional<int> item = open.first();) {
        uncovered_[*item] -= worth;
        if (uncovered_[*item] <= 0) left.erase(*item);
        open &= conflicts_[*item];
        steps_ += 4 + left.words();
      }
    }
    return total;
  }

  /// Exact while the steps last, and an upper bound after.
  double best(const ItemSet& set) {
    double total = 0;
    for (ItemSet left = set; left.first();) {
      const auto known = known_.find(left);
      if (known != known_.end()) return total + known->second.worth;
      if (steps_ > most_steps_) return total + cover(left);
      const ItemSet part = component(left);
      total += best_of_component(part);
      left -= part;
    }
    return total;
  }

  double best_of_component(const ItemSet& part) {
    if (const auto known = known_.find(part); known != known_.end()) return known->second.worth;
    poll_interrupt();
    const int first = *part.first();
    ItemSet others = part;
    others.erase(first);
    ItemSet compatible = others;
    compatible -= conflicts_[first];
    const double with = items_[first].worth + best(compatible);
    const double without = cover(others) > with ? best(others) : 0;
    return known_.emplace(part, Known{std::max(with, without), with >= without})
        .first->second.worth;
  }

  std::vector<Item> items_;
  std::vector<ItemSet> conflicts_;
  ItemSet all_;
  std::unordered_map<ItemSet, Known, ItemSet::Hash> known_;
  std::vector<double> uncovered_;
  std::int64_t steps_ = 0;
  std::int64_t most_steps_;
};

}  // namespace

BestSlot best_slot(const Demands& demands, const SlotPrices& prices, std::int64_t most_steps) {
  std::vector<Item> items;
  for (DemandIndex d = 0; d < demands.count(); ++d) {
    if (prices.demands[d] > 0)
      items.push_back({demands.demands[d].link.from, d, prices.demands[d]});
  }
  // Past this the table of conflicts is too large, and no slot serves more than everything.
  constexpr std::size_t most_items = 25'000;
  if (items.empty() || items.size() > most_items)
    return {std::accumulate(prices.demands.begin(), prices.demands.end(), 0.0), {}};
  double charges = 0;
  for (NodeIndex node = 0; node < demands.nodes; ++node) {
    if (prices.nodes[node] > 0) items.push_back({node, std::nullopt, prices.nodes[node]});
    charges += prices.nodes[node];
  }
  BestSlot found = IndependentSets(std::move(items), demands, most_steps).search();
  found.bound = std::max(0.0, found.bound * (1 + 1e-13) - charges);
  return found;
}

}  // namespace tandemcap
