#include <algorithm>
#include <utility>

#include "core/compensated_sum.hpp"
#include "network/name_order.hpp"
#include "network/routings.hpp"

namespace tandemcap {
namespace {

/// Where a source starts and how far it goes, in places along the line.
struct Stretch {
  int origin = 0;
  BySide<int> end;

  [[nodiscard]] bool heads(Side side) const { return end[side] != origin; }
};

/// Relayed traffic, or the change in it from one place to the next.
struct Relayed {
  CompensatedSum rate;
  int active_sources = 0;

  void add(double source_rate, int sign) {
    rate.add(sign * source_rate);
    active_sources += source_rate > 0 ? sign : 0;
  }
};

class LineRouting : public Routing {
 public:
  LineRouting(Topology line, std::span<const Source> sources)
      : line_(std::move(line)), order_(line_.line_order()), place_of_(places_in(order_)) {
    stretches_.reserve(sources.size());
    for (const Source& source : sources) {
      const int origin = place_of_[source.from];
      Stretch& stretch = stretches_.emplace_back(Stretch{origin, {origin, origin}});
      for (const NodeIndex node : source.to) {
        stretch.end.left = std::min(stretch.end.left, place_of_[node]);
        stretch.end.right = std::max(stretch.end.right, place_of_[node]);
      }
    }
    list_flows();
  }

  [[nodiscard]] std::vector<FlowIndex> flows_of(int source) const override {
    const Stretch& stretch = stretches_[source];
    std::vector<FlowIndex> carrying{find(own_flow(stretch))};
    for (const Side side : both_sides) {
      if (!stretch.heads(side)) continue;
      const int step = step_toward(side);
      for (int place = stretch.origin + step; place != stretch.end[side]; place += step) {
        carrying.push_back(find(relayed_flow(place, side)));
      }
    }
    return carrying;
  }

  [[nodiscard]] std::vector<double> loads(std::span<const double> rates) const override {
    std::vector<double> loads(flows().size());
    for (std::size_t j = 0; j < rates.size(); ++j) loads[find(own_flow(stretches_[j]))] += rates[j];
    for (const Side side : both_sides) {
      const std::vector<double> passing = relayed(rates, side);
      for (int place = 0; place < std::ssize(passing); ++place) {
        if (passing[place] > 0) loads[find(relayed_flow(place, side))] = passing[place];
      }
    }
    return loads;
  }

 private:
  [[nodiscard]] Flow own_flow(const Stretch& stretch) const {
    const NodeIndex node = order_[stretch.origin];
    if (stretch.heads(Side::left) && stretch.heads(Side::right)) {
      return {node, {}, line_.receivers_of(node)};
    }
    return {node, {}, order_.subspan(stretch.origin + (stretch.heads(Side::left) ? -1 : 1), 1)};
  }

  [[nodiscard]] Flow relayed_flow(int place, Side side) const {
    const int step = step_toward(side);
    return {order_[place], order_[place - step], order_.subspan(place + step, 1)};
  }

  static bool same(const Flow& a, const Flow& b) {
    return a.previous == b.previous && a.next.size() == b.next.size() && a.next[0] == b.next[0];
  }

  [[nodiscard]] FlowIndex find(const Flow& wanted) const {
    const std::span<const Flow> here = flows_at(wanted.node);
    return index_of(
        *std::ranges::find_if(here, [&](const Flow& flow) { return same(flow, wanted); }));
  }

  /// What passes through each place toward that side.
  [[nodiscard]] std::vector<double> relayed(std::span<const double> rates, Side side) const {
    std::vector<Relayed> changes(order_.size());
    for (std::size_t j = 0; j < rates.size(); ++j) {
      const Stretch& stretch = stretches_[j];
      if (!stretch.heads(side)) continue;
      changes[std::min(stretch.origin, stretch.end[side]) + 1].add(rates[j], +1);
      changes[std::max(stretch.origin, stretch.end[side])].add(rates[j], -1);
    }
    std::vector<double> passing(order_.size());
    Relayed running;
    for (std::size_t place = 0; place < passing.size(); ++place) {
      running.rate.add(changes[place].rate);
      running.active_sources += changes[place].active_sources;
      if (running.active_sources == 0) running.rate = {};
      passing[place] = running.rate.value();
    }
    return passing;
  }

  void list_flows() {
    const std::vector<double> ones(stretches_.size(), 1.0);
    const BySide<std::vector<double>> passing{relayed(ones, Side::left),
                                              relayed(ones, Side::right)};
    std::vector<Flow> own;
    own.reserve(stretches_.size());
    for (const Stretch& stretch : stretches_) own.push_back(own_flow(stretch));
    if (!std::ranges::is_sorted(own, {}, &Flow::node)) std::ranges::sort(own, {}, &Flow::node);

    std::vector<Flow> all;
    auto next_own = own.begin();
    for (NodeIndex node = 0; node < line_.node_count(); ++node) {
      const std::ptrdiff_t first = std::ssize(all);
      for (; next_own != own.end() && next_own->node == node; ++next_own) all.push_back(*next_own);
      for (const Side side : both_sides) {
        if (passing[side][place_of_[node]] > 0) all.push_back(relayed_flow(place_of_[node], side));
      }
      std::sort(all.begin() + first, all.end(), comes_before);
      all.erase(std::unique(all.begin() + first, all.end(), same), all.end());
    }
    set_flows(line_.node_count(), std::move(all));
  }

  Topology line_;
  std::span<const NodeIndex> order_;
  std::vector<int> place_of_;
  std::vector<Stretch> stretches_;
};

}  // namespace

std::shared_ptr<const Routing> route_along_line(const Topology& line,
                                                std::span<const Source> sources) {
  return std::make_shared<LineRouting>(line, sources);
}

}  // namespace tandemcap
