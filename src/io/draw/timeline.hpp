#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/draw/trace_bars.hpp"
#include "io/figure_style.hpp"
#include "tandemcap/io/results.hpp"

// A row for each of some nodes against time in slots, apart from how it is drawn.
namespace tandemcap::io {

struct Bar {
  int row = 0;
  Interval time;
  /// Of the sender, if the bar's style is tagged.
  std::string tag{};
};

/// The rows of a link's two ends, or that of one node twice.
struct FailedRows {
  int from = 0;
  int to = 0;
  std::string label;
  /// When the packets began that it missed.
  std::vector<double> missed{};
};

struct BarLayer {
  BarStyle style;
  std::vector<Bar> bars{};
};

struct Timeline {
  std::string title;
  /// The label of each. None if there was no trial to show.
  std::vector<std::string> rows{};
  Interval time{};
  /// Each covers those before it. A bar may run past the end of `time`.
  std::vector<BarLayer> layers{};
  std::optional<FailedRows> failure{};
  std::string remark{};
};

/// The most slots that a trial's timeline has room for.
struct TimelineRoom {
  /// Before stretching.
  std::int64_t on_line = 432;
  /// Off lines, each packet needs room for its sender's tag.
  std::int64_t tagged = 36;
};

/// Of a verification of one point: two periods after any set-up phase, if there is room.
Timeline trial_timeline(const Verification& verification, TimelineRoom room = {});
/// The topology names the nodes; without one they go by their numbers.
Timeline schedule_timeline(const Schedule& schedule, const std::optional<Topology>& topology = {});

/// For the margin of a row: a name as it is, and a number as "node 3".
std::string node_label(std::string_view name);

/// Whether hovering over a bar tells its times.
enum class Hover { notes, nothing };

std::string draw_in_svg(const Timeline& timeline, Hover hover, const FigureStyle& style = {});

}  // namespace tandemcap::io
