#include "io/read/network/positions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/read/network/coordinates.hpp"
#include "io/read/network/node_names.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::io {
namespace {

/// Space is cut into cubes as wide as the range, so that a node's partners are in the 27 around it.
/// A pair with a node that is `level` is measured without altitudes.
std::vector<Hop> pairs_within(const std::vector<Position>& positions,
                              std::span<const NodeIndex> level, double range) {
  using Cube = std::array<double, 3>;
  struct Placed {
    Cube cube;
    NodeIndex node = 0;
  };
  // 0.3 - 0.2 is a hair above 0.1.
  const double reach = range * (1 + 1e-9);
  std::vector<Placed> placed;
  for (const Position& at : positions) {
    const Cube cube{std::floor(at.x / reach), std::floor(at.y / reach),
                    level.empty() ? std::floor(at.z / reach) : 0};
    if (std::ranges::any_of(cube, [](double index) { return std::abs(index) > 1e15; }))
      throw InputError(
          fmt::format("--range: {} is too small for these positions; raise it", range));
    placed.push_back({cube, static_cast<NodeIndex>(placed.size())});
  }
  std::ranges::sort(placed, std::less{}, &Placed::cube);

  const auto distance = [&](NodeIndex one, NodeIndex other) {
    const Position& here = positions[one];
    const Position& there = positions[other];
    const bool flat =
        std::ranges::binary_search(level, one) || std::ranges::binary_search(level, other);
    return std::hypot(here.x - there.x, here.y - there.y, flat ? 0 : here.z - there.z);
  };
  std::vector<Hop> links;
  for (const Placed& one : placed) {
    for (const double dx : {-1, 0, 1}) {
      for (const double dy : {-1, 0, 1}) {
        const Cube first{one.cube[0] + dx, one.cube[1] + dy, one.cube[2] - 1};
        const Cube last{first[0], first[1], one.cube[2] + 1};
        for (auto other = std::ranges::lower_bound(placed, first, std::less{}, &Placed::cube);
             other != placed.end() && other->cube <= last; ++other) {
          if (other->node != one.node && distance(one.node, other->node) <= reach)
            links.push_back({one.node, other->node});
        }
      }
    }
    if (std::ssize(links) > limits::links) {
      throw InputError(
          fmt::format("--range: {} gives more than {} links, which is the limit; lower it", range,
                      limits::links));
    }
  }
  return links;
}

/// Degrees under the names x and y, or kilometres with a range in metres, would link every pair.
void refuse_range_in_other_unit(const NetworkDraft& draft, double range) {
  if (draft.is_preset || metres_in(draft.placement.unit) == 1.0) return;
  const std::vector<Position>& positions = draft.topology.nodes().positions;
  double width = 0;
  for (const auto side : {&Position::x, &Position::y, &Position::z}) {
    const auto [least, most] = std::ranges::minmax(positions, std::less{}, side);
    // An altitude in metres would hide that x and y are degrees.
    if (side != &Position::z || width == 0) width = std::hypot(width, most.*side - least.*side);
  }
  constexpr double most_widths = 100;
  if (range <= most_widths * width) return;
  throw InputError(
      fmt::format("{}: --range {} is over {} times the width of the site, {:.3g}, so they seem to "
                  "be in different "
                  "units; name degrees lon and lat, or give the range in the unit of x, or a "
                  "smaller one that still links all",
                  draft.origin, range, most_widths, width));
}

}  // namespace

void link_within_range(NetworkDraft& draft, double range, Warnings& warnings) {
  const Nodes& nodes = draft.topology.nodes();
  if (nodes.positions.empty()) {
    throw InputError(fmt::format(
        "--range links nodes by their positions, and {} does not give every node one; leave the "
        "option out, or give a table with the columns name,x,y",
        draft.origin));
  }
  refuse_range_in_other_unit(draft, range);
  std::vector<double>& losses = draft.radios.link_loss;
  if (!losses.empty()) {
    if (std::ranges::count(losses, losses.front()) < std::ssize(losses)) {
      throw InputError(fmt::format(
          "--range would replace the links of {}, which have losses of their own; leave it out",
          draft.origin));
    }
    draft.radios.loss = {{losses.front(), losses.front()}};
    losses.clear();
  }
  const bool replaced = draft.topology.lists_links() && !draft.topology.links().empty();
  const Placement& placement = draft.placement;
  draft.topology =
      Topology(nodes, pairs_within(nodes.positions, placement.without_altitude, range));
  if (!placement.without_altitude.empty()) {
    warnings.add(
        fmt::format("{}: no altitude is given for {}, whose distances are measured on the level",
                    draft.origin, some_names(draft.topology, placement.without_altitude)));
  }
  if (draft.is_preset) draft.name += fmt::format(" --range {}", range);
  warnings.note(fmt::format("{}: --range {}{}{} links {} of nodes both ways{}", draft.origin, range,
                            placement.unit.empty() ? "" : " ", placement.unit,
                            counted(std::ssize(draft.topology.links()) / 2, "pair"),
                            replaced ? ", in place of its own links" : ""));
}

}  // namespace tandemcap::io
