// Each scheme's rows, from the flows at a node.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "region/rows/inequalities.hpp"
#include "region/rows/row_builder.hpp"
#include "region/rows/xor_pairs.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap {
namespace {

/// Packets for one set of receivers.
struct Parcel {
  std::span<const NodeIndex> receivers;
  double load = 0;
};

/// What a node has from one neighbour, or of its own.
struct Supply {
  std::optional<NodeIndex> from;
  double load = 0;
  /// The supplies before and after it, summed apart so that nothing is ever subtracted.
  double before = 0;
  double after = 0;
};

class SchemeRows {
 public:
  SchemeRows(Scheme scheme, const Network& network, std::span<const double> rates)
      : scheme_(scheme),
        network_(network),
        routing_(network.routing()),
        loads_(routing_.loads(rates)),
        builder_(network, timing_of(scheme)) {}

  Inequalities build() && {
    const Sharing sharing = traits_of(scheme_).sharing.value();
    for (NodeIndex node = 0; node < network_.node_count(); ++node) {
      if (sharing == Sharing::by_link || sharing == Sharing::nested) {
        add_link_rows(node, sharing);
      } else {
        add_aloha_rows(node, sharing);
      }
    }
    for (NodeIndex node = 0; scheme_ == Scheme::capacity && node < network_.node_count(); ++node)
      add_node_rows(node);
    return std::move(builder_).finish();
  }

 private:
  [[nodiscard]] double load_of(const Flow& flow) const { return loads_[routing_.index_of(flow)]; }

  /// Sorts the parcels, and adds up those for the same receivers.
  void merge_parcels() {
    const auto before = [](const Parcel& a, const Parcel& b) {
      return std::ranges::lexicographical_compare(a.receivers, b.receivers);
    };
    if (!std::ranges::is_sorted(parcels_, before)) std::ranges::stable_sort(parcels_, before);
    std::size_t kept = 0;
    for (const Parcel& parcel : parcels_) {
      if (kept > 0 && !before(parcels_[kept - 1], parcel)) {
        parcels_[kept - 1].load += parcel.load;
      } else {
        parcels_[kept++] = parcel;
      }
    }
    parcels_.resize(kept);
  }

  void list_supplies(NodeIndex node) {
    supplies_.clear();
    for (const Flow& flow : routing_.flows_at(node)) {
      if (supplies_.empty() || supplies_.back().from != flow.previous)
        supplies_.push_back({flow.previous});
      supplies_.back().load += load_of(flow);
    }
    for (std::size_t i = 1, back = supplies_.size() - 1; i < supplies_.size(); ++i, --back) {
      supplies_[i].before = supplies_[i - 1].before + supplies_[i - 1].load;
      supplies_[back - 1].after = supplies_[back].after + supplies_[back].load;
    }
  }

  /// All that the node sends, less what came from that neighbour.
  [[nodiscard]] double unknown_to(NodeIndex neighbour) const {
    const auto known =
        std::ranges::lower_bound(supplies_, std::optional(neighbour), {}, &Supply::from);
    return known != supplies_.end() && known->from == neighbour
               ? known->before + known->after
               : supplies_.back().before + supplies_.back().load;
  }

  /// A row for each link that a source with a positive rate crosses.
  void add_link_rows(NodeIndex node, Sharing sharing) {
    parcels_.clear();
    for (const Flow& flow : routing_.flows_at(node)) {
      for (const NodeIndex& next : flow.next) parcels_.push_back({{&next, 1}, load_of(flow)});
    }
    merge_parcels();
    if (sharing == Sharing::nested) list_supplies(node);
    for (const auto& [receiver, crossing] : parcels_) {
      if (crossing == 0) continue;
      builder_.begin_row(node);
      builder_.add_term(sharing == Sharing::nested ? unknown_to(receiver[0]) : crossing, receiver);
    }
  }

  void add_aloha_rows(NodeIndex node, Sharing sharing) {
    singles_.clear();
    paired_.clear();
    for (const Flow& flow : routing_.flows_at(node)) {
      if (load_of(flow) == 0) continue;
      const std::optional<FlowIndex> opposite =
          sharing == Sharing::xor_pairs ? opposite_of(flow, routing_) : std::nullopt;
      if (!opposite || loads_[*opposite] == 0) {
        singles_.push_back({flow.next, load_of(flow)});
      } else if (routing_.index_of(flow) > *opposite) {
        paired_.push_back({flow.next, load_of(flow)});
        paired_.push_back({routing_.flows()[*opposite].next, loads_[*opposite]});
      }
    }
    if (paired_.size() == 2) {
      // One maximum is two rows, which keeps the matrix of a line banded.
      for (const Parcel& dearer : paired_) add_aloha_row(node, {}, dearer);
    } else if (!singles_.empty() || !paired_.empty()) {
      add_aloha_row(node, paired_, std::nullopt);
    }
  }

  void add_aloha_row(NodeIndex node, std::span<const Parcel> paired,
                     std::optional<Parcel> further) {
    builder_.begin_row(node).pairs = static_cast<int>(paired.size()) / 2;
    for (const auto& [receivers, load] : paired) builder_.add_term(load, receivers);
    parcels_ = singles_;
    if (further) parcels_.push_back(*further);
    merge_parcels();
    for (const auto& [receivers, load] : parcels_) builder_.add_term(load, receivers);
  }

  /// Whether the loaded flows from that supply and the node's own all cross one link, whose row
  /// then says more than a row for the whole node would.
  [[nodiscard]] bool share_a_link(std::span<const NodeIndex> common, NodeIndex node,
                                  std::optional<NodeIndex> from) const {
    const std::span<const Flow> here = routing_.flows_at(node);
    const std::span<const Flow> supplied(std::ranges::lower_bound(here, from, {}, &Flow::previous),
                                         std::ranges::upper_bound(here, from, {}, &Flow::previous));
    return std::ranges::any_of(common, [&](NodeIndex next) {
      return std::ranges::all_of(supplied, [&](const Flow& flow) {
        return load_of(flow) == 0 || std::ranges::binary_search(flow.next, next);
      });
    });
  }

  /// The node's own sources, with all that it forwards from any one neighbour, must fit in its
  /// slots: on a line, in those that are clean on one side at least. Loss only makes that harder.
  void add_node_rows(NodeIndex node) {
    list_supplies(node);
    if (supplies_.empty()) return;
    const double own = supplies_.front().from ? 0 : supplies_.front().load;
    const std::span<const NodeIndex> neighbours = network_.topology().receivers_of(node);
    std::vector<NodeIndex>& common = common_to_own_;
    common.clear();
    for (const NodeIndex& next : neighbours) {
      if (share_a_link({&next, 1}, node, std::nullopt)) common.push_back(next);
    }
    const auto add = [&](double load) {
      const bool either = network_.topology().is_line();
      builder_.begin_row(node).either = either;
      if (!either) return builder_.add_lossless_term(load, {});
      for (const auto sides : {neighbours.first(1), neighbours.last(1), neighbours})
        builder_.add_lossless_term(load, sides);
    };
    bool covered = false;
    for (const Supply& supply : supplies_) {
      if (!supply.from || supply.load == 0 || share_a_link(common, node, supply.from)) continue;
      add(own + supply.load);
      covered = true;
    }
    if (!covered && own > 0 && common.empty()) add(own);
  }

  Scheme scheme_;
  const Network& network_;
  const Routing& routing_;
  std::vector<double> loads_;
  RowBuilder builder_;
  /// Of the node at hand.
  std::vector<Parcel> parcels_;
  std::vector<Parcel> singles_;
  std::vector<Parcel> paired_;
  std::vector<Supply> supplies_;
  std::vector<NodeIndex> common_to_own_;
};

}  // namespace

Inequalities inequalities_of(Scheme scheme, const Network& network, std::span<const double> rates) {
  if (is_tdma(scheme)) {
    throw InputError(
        fmt::format("{} has a schedule, and no rows in duty factors", name_of(scheme)));
  }
  const Topology& topology = network.topology();
  if (scheme == Scheme::capacity && topology.is_line() && !topology.is_numbered_line()) {
    throw InputError("the capacity's rows need a line that is numbered from end to end");
  }
  return SchemeRows(scheme, network, rates).build();
}

}  // namespace tandemcap
