#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tandemcap/simulation/verification.hpp"

// What the static timelines share with those on a page.
namespace tandemcap::io {

/// In the order of painting. A line has packets from the left and the right, and a graph `heard`.
enum class BarKind { unplaced, from_left, from_right, heard, sends, beacon, collision, lost };

/// A bar's place in the row and its filling tell it apart without colour.
struct BarStyle {
  std::string_view name;
  std::string_view label;
  std::string_view colour;
  double top = 0;
  double bottom = 1;
  bool hollow = false;
  /// It bears the tag of its sender.
  bool tagged = false;
};

inline constexpr std::array<BarStyle, 8> bar_styles{
    {{"unplaced", "packet of an unknown sender", "#bbb", 0, 1},
     {"from_left", "clean packet from the left", "#0072B2", 0, 0.45},
     {"from_right", "clean packet from the right", "#56B4E9", 0.55, 1},
     {"heard", "clean packet, and whose it is", "#9FD3F2", 0.12, 0.88, false, true},
     {"sends", "sends", "#222", 0, 1},
     {"beacon", "sends a set-up beacon", "#222", 0, 1, true},
     {"collision", "collision", "#D55E00", 0.36, 0.64},
     {"lost", "lost on the link", "#B87800", 0.25, 0.75, true}}};

constexpr const BarStyle& style_of(BarKind bar) {
  return bar_styles.at(static_cast<std::size_t>(bar));
}

/// Which nodes have a row of a timeline, and what they are called there.
class TimelineRows {
 public:
  /// At most so many nodes: those about the `focus`, or else about the first.
  TimelineRows(Topology topology, int most, std::optional<Hop> focus = {});

  /// From the top.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return nodes_; }
  [[nodiscard]] std::optional<int> row_of(NodeIndex node) const { return rows_[node]; }
  /// On a line, from the left.
  [[nodiscard]] int place_of(NodeIndex node) const { return places_[node]; }

  /// Short enough for a packet: its name, or its number if any name is longer.
  [[nodiscard]] std::string tag_of(NodeIndex node) const;
  /// Its name, behind its tag if that differs and packets bear it.
  [[nodiscard]] std::string label_of(NodeIndex node) const;
  /// Such as ", nodes 3 to 26 of 60", or nothing if all have a row.
  [[nodiscard]] std::string part_shown() const;

  [[nodiscard]] BarKind bar_of(const TraceRow& row) const;

 private:
  Topology topology_;
  std::vector<NodeIndex> nodes_;
  std::vector<std::optional<int>> rows_;
  std::vector<int> places_;
  bool short_names_ = true;
};

/// About the failure, if the trace has one.
TimelineRows trace_rows(const Network& network, const Trace& trace, int most);

/// Such as "link 2->3 failed".
std::string failure_label(const Network& network, const TraceFailure& failure);

/// What a picture of the check's trace outlines, in a sentence or two. For a refuted check it is
/// never empty.
std::string failure_remark(const Network& network, const Check& check);

/// When the packets began whose want made the trace's frame fail: those that the link lost if that
/// is the cause, and else all that did not arrive. For a failed node, those that no one got.
std::vector<double> missed_packets(const Network& network, const Trace& trace);

/// Where a view of the trace should begin: just before the first missed packet, or else in the
/// set-up phase if there is one.
double opening_time(const Network& network, const Trace& trace);

/// A sentence if the trace leaves out a part of its run, and else nothing.
std::string cut_remark(const Trace& trace);

}  // namespace tandemcap::io
