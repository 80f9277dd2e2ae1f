#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {

/// Sources that all send at the rate shown on one axis.
using Axis = std::vector<int>;

enum class RaySpacing {
  even,     ///< the same directions on every network
  adaptive  ///< as many, but where the curves bend; for two axes only
};

inline constexpr std::array<Named<RaySpacing>, 2> spacing_names{
    {{RaySpacing::even, "even"}, {RaySpacing::adaptive, "adaptive"}}};

struct RegionOptions {
  std::vector<Scheme> schemes = all_schemes();
  /// Two or three. If empty, each source is an axis, and there may be three at most.
  std::vector<Axis> axes{};
  /// Directions along an edge of the region: by default 65 on a curve, and 17 on a surface.
  std::optional<int> points{};
  Solver solver = Solver::automatic;
  RaySpacing spacing = RaySpacing::even;
};

/// The boundary of one scheme's region.
struct Curve {
  Scheme scheme = Scheme::outer;
  /// With two axes, in the directions (1 - a, a) for a rising from 0 to 1. With three, in those of
  /// a triangular grid, row by row of the third axis. With one, a single point. All the curves of a
  /// traced region have the same directions.
  std::vector<Point> points;
  /// Where all axes have the same rate, whether or not the grid has that direction. Only a curve
  /// from a file can lack it.
  std::optional<Point> symmetric;
};

struct Region {
  Network network;
  std::vector<Axis> axes;
  std::vector<Curve> curves;
  /// True if `nested` and `outer` agree in every direction traced, so that both are the capacity.
  /// With cycles they are not, and it is false.
  bool capacity_known = false;
  /// The capacity was not asked for by name. JSON then gives it a field of its own, CSV leaves it
  /// out, and it need not be certified.
  bool capacity_apart = false;
  /// How it was traced. A region from a file has none: its points are only claims.
  std::optional<RaySpacing> spacing{};
  /// What `outline_of` gave, kept so that several pictures need not each work it out.
  std::vector<Curve> outline{};
  /// What was said about the inputs, and bears on the result.
  std::vector<std::string> warnings{};

  [[nodiscard]] bool lists(Scheme scheme) const {
    return !capacity_apart || scheme != Scheme::capacity;
  }
  /// Of the curves that it `lists`.
  [[nodiscard]] bool certified() const;
};

/// Throws InputError if the axes do not suit the network, or the result would pass a limit.
Region trace_region(const Network& network, const RegionOptions& options = {},
                    const Execution& execution = {});

/// The share of a curve's width and height by which its outline may stray from it, in print.
inline constexpr double print_precision = 5e-4;

/// The region's schemes, in enough directions that straight lines between them follow every
/// boundary to `precision`, or in as many as the limit on a region's size leaves room for. Points
/// from a file are not used. The region must have two axes.
std::vector<Curve> outline_of(const Region& region, double precision = print_precision,
                              const Execution& execution = {});

/// The axes that `trace_region` would use, after its checks.
std::vector<Axis> choose_axes(const Network& network, const std::vector<Axis>& wanted);

}  // namespace tandemcap
