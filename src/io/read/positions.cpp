#include "io/read/positions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/read/column_roles.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::io {
namespace {

constexpr auto coordinate_names =
    std::to_array<Named<Coordinate>>({{Coordinate::x, "x"},
                                      {Coordinate::x, "easting"},
                                      {Coordinate::y, "y"},
                                      {Coordinate::y, "northing"},
                                      {Coordinate::z, "z"},
                                      {Coordinate::z, "alt"},
                                      {Coordinate::z, "altitude"},
                                      {Coordinate::z, "height"},
                                      {Coordinate::latitude, "lat"},
                                      {Coordinate::latitude, "latitude"},
                                      {Coordinate::longitude, "lon"},
                                      {Coordinate::longitude, "lng"},
                                      {Coordinate::longitude, "long"},
                                      {Coordinate::longitude, "longitude"}});

/// On a sphere, seen from the plane that touches it at `origin`. A turn keeps every distance.
Position in_metres(const Site& site, const Site& origin) {
  constexpr double earth_radius = 6'371'000;
  const auto angle = [](const Site& of, Coordinate coordinate) {
    return of[coordinate].value_or(0) * std::numbers::pi / 180;
  };
  const double latitude = angle(site, Coordinate::latitude);
  const double base = angle(origin, Coordinate::latitude);
  const double east = angle(site, Coordinate::longitude) - angle(origin, Coordinate::longitude);
  const double radius = earth_radius + site[Coordinate::z].value_or(0);
  const double outward = radius * std::cos(latitude) * std::cos(east);
  const double polar = radius * std::sin(latitude);
  return {radius * std::cos(latitude) * std::sin(east),
          polar * std::cos(base) - outward * std::sin(base),
          polar * std::sin(base) + outward * std::cos(base) - earth_radius};
}

/// Space is cut into cubes as wide as the range, so that a node's partners are in the 27 around it.
std::vector<Hop> pairs_within(const std::vector<Position>& positions, double range) {
  using Cube = std::array<double, 3>;
  struct Placed {
    Cube cube;
    NodeIndex node = 0;
  };
  // 0.3 - 0.2 is a hair above 0.1.
  const double reach = range * (1 + 1e-9);
  std::vector<Placed> placed;
  for (const Position& at : positions) {
    const Cube cube{std::floor(at.x / reach), std::floor(at.y / reach), std::floor(at.z / reach)};
    if (std::ranges::any_of(cube, [](double index) { return std::abs(index) > 1e15; }))
      throw InputError(
          fmt::format("--range: {} is too small for these positions; raise it", range));
    placed.push_back({cube, static_cast<NodeIndex>(placed.size())});
  }
  std::ranges::sort(placed, std::less{}, &Placed::cube);

  std::vector<Hop> links;
  for (const Placed& one : placed) {
    const Position& here = positions[one.node];
    for (const double dx : {-1, 0, 1}) {
      for (const double dy : {-1, 0, 1}) {
        const Cube first{one.cube[0] + dx, one.cube[1] + dy, one.cube[2] - 1};
        const Cube last{first[0], first[1], one.cube[2] + 1};
        for (auto other = std::ranges::lower_bound(placed, first, std::less{}, &Placed::cube);
             other != placed.end() && other->cube <= last; ++other) {
          const Position& there = positions[other->node];
          if (other->node != one.node &&
              std::hypot(here.x - there.x, here.y - there.y, here.z - there.z) <= reach)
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

}  // namespace

std::optional<Coordinate> coordinate_of(std::string_view name) {
  constexpr std::size_t longest_name = 40;
  constexpr auto fillers = std::to_array<std::string_view>(
      {"pos", "position", "coord", "coordinate", "loc", "location", "gps", "in", "m", "km", "cm",
       "ft", "metres", "meters", "deg", "degrees"});
  if (name.size() > longest_name) return std::nullopt;
  std::vector<std::string> words = words_of(name);
  std::erase_if(words,
                [&](const std::string& word) { return std::ranges::count(fillers, word) > 0; });
  return words.size() == 1 ? find_name(coordinate_names, words.front()) : std::nullopt;
}

bool Site::is_on_earth() const {
  const std::optional<double> latitude = (*this)[Coordinate::latitude];
  const std::optional<double> longitude = (*this)[Coordinate::longitude];
  return latitude && longitude && std::abs(*latitude) <= 90 && std::abs(*longitude) <= 360;
}

std::vector<Position> positions_of(const std::vector<Site>& sites) {
  const bool planar = std::ranges::all_of(sites, &Site::is_planar);
  if (!planar && !std::ranges::all_of(sites, &Site::is_on_earth)) return {};
  std::vector<Position> positions;
  positions.reserve(sites.size());
  for (const Site& site : sites) {
    positions.push_back(planar ? Position{site[Coordinate::x].value_or(0),
                                          site[Coordinate::y].value_or(0),
                                          site[Coordinate::z].value_or(0)}
                               : in_metres(site, sites.front()));
  }
  return positions;
}

void link_within_range(NetworkDraft& draft, double range, Warnings& warnings) {
  const Nodes& nodes = draft.topology.nodes();
  if (nodes.positions.empty()) {
    throw InputError(fmt::format(
        "--range links nodes by their positions, and {} does not give every node one; leave the "
        "option out, or give a table with the columns name,x,y",
        draft.origin));
  }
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
  draft.topology = Topology(nodes, pairs_within(nodes.positions, range));
  if (draft.is_preset) draft.name += fmt::format(" --range {}", range);
  warnings.note(fmt::format("{}: --range {} links {} of nodes both ways{}", draft.origin, range,
                            counted(std::ssize(draft.topology.links()) / 2, "pair"),
                            replaced ? ", in place of its own links" : ""));
}

}  // namespace tandemcap::io
