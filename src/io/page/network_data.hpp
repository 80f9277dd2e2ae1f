#pragma once

#include <optional>
#include <vector>

#include "io/page/page.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::io {

/// The drawing of the network that follows a page's cursor. The script can draw a line
/// itself, in one row, and otherwise repaints the program's picture.
class NetworkView {
 public:
  /// The rates at every point are a sum of multiples of the `mixes`, each of which has a rate for
  /// every source. The more `points` there will be, the fewer nodes of a large network have their
  /// duty factors in the page. A line with positions is drawn to scale, whatever `as_line` says.
  NetworkView(Network network, std::vector<std::vector<double>> mixes, std::size_t points,
              bool as_line);

  /// Adds the picture at this point, unless it is drawn `as_line` or is too large for one.
  void draw(const Point& point, double width, Page& page) const;

  /// What holds at every point.
  [[nodiscard]] Data layout() const;
  /// The duty factors and the bottleneck of a point, which is so much of each mix.
  [[nodiscard]] Data state(const Point& point, const std::vector<double>& multiples) const;

 private:
  /// How the script numbers it.
  [[nodiscard]] int number_of(Hop hop) const;
  /// Whether the page has no drawing of the network at all.
  [[nodiscard]] bool too_large() const;
  [[nodiscard]] Data source_data(int index) const;

  Network network_;
  std::vector<std::vector<double>> mixes_;
  std::vector<Hop> hops_;
  bool as_line_;
  /// On a line the script numbers the nodes by their places.
  std::vector<int> numbers_;
  std::vector<NodeIndex> nodes_;
  int most_drawn_;
};

}  // namespace tandemcap::io
