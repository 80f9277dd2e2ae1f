#pragma once

#include <vector>

#include "region/boundary/polyline.hpp"
#include "tandemcap/region/boundary.hpp"

namespace tandemcap {

/// One weight an axis.
using AxisWeights = std::vector<double>;

/// Where one direction leaves the regions of several schemes.
struct Ray {
  AxisWeights weights;
  std::vector<Point> points;
};

/// Solves rays on a region's axes, and chooses among them. Which rays it chooses never depends on
/// the number of threads.
class RayCaster {
 public:
  /// Only the first `shown` schemes have a say in the choice.
  RayCaster(const Region& region, std::vector<Scheme> schemes, std::size_t shown, Solver solver)
      : region_(&region), schemes_(std::move(schemes)), shown_(shown), solver_(solver) {}

  [[nodiscard]] std::vector<Ray> cast(const std::vector<AxisWeights>& directions,
                                      const Execution& execution) const;

  /// These two take rays that run from the first of two axes to the second. This one adds rays
  /// wherever a boundary may bend between two.
  void refine(std::vector<Ray>& rays, const Fineness& fineness, const Execution& execution) const;
  /// Drops those that straight lines can do without.
  void keep_most_telling(std::vector<Ray>& rays, const Fineness& fineness) const;

 private:
  const Region* region_;
  std::vector<Scheme> schemes_;
  std::size_t shown_;
  Solver solver_;
};

}  // namespace tandemcap
