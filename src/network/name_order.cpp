#include "network/name_order.hpp"

#include <algorithm>
#include <compare>
#include <numeric>
#include <string_view>

namespace tandemcap {
namespace {

/// Takes the digits off the front of a name, and returns them without leading zeros.
std::string_view take_number(std::string_view& name) {
  const std::string_view digits = name.substr(0, name.find_first_not_of("0123456789"));
  name.remove_prefix(digits.size());
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

std::strong_ordering compare_naturally(std::string_view a, std::string_view b) {
  const auto at_digit = [](std::string_view name) { return name[0] >= '0' && name[0] <= '9'; };
  while (!a.empty() && !b.empty() && (a[0] == b[0] || (at_digit(a) && at_digit(b)))) {
    if (at_digit(a)) {
      const std::string_view first = take_number(a);
      const std::string_view second = take_number(b);
      if (first.size() != second.size()) return first.size() <=> second.size();
      if (first != second) return first <=> second;
    } else {
      a.remove_prefix(1);
      b.remove_prefix(1);
    }
  }
  return a <=> b;
}

}  // namespace

std::vector<NodeIndex> nodes_by_name(const Topology& topology) {
  std::vector<NodeIndex> order(topology.node_count());
  std::iota(order.begin(), order.end(), 0);
  if (!topology.named()) return order;
  const std::vector<std::string>& names = topology.nodes().names;
  std::ranges::sort(order, [&](NodeIndex a, NodeIndex b) {
    const std::strong_ordering natural = compare_naturally(names[a], names[b]);
    return std::is_eq(natural) ? names[a] < names[b] : std::is_lt(natural);
  });
  return order;
}

std::vector<int> places_in(std::span<const NodeIndex> order) {
  std::vector<int> places(order.size());
  for (int place = 0; place < std::ssize(order); ++place) places[order[place]] = place;
  return places;
}

}  // namespace tandemcap
