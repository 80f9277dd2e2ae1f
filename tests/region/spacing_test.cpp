#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "region/boundary/polyline.hpp"
#include "support/property.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/boundary.hpp"

namespace tandemcap::test {
namespace {

double distance_to_line(Vertex point, const Polyline& line) {
  double least = 2;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Vertex edge{line[i].x - line[i - 1].x, line[i].y - line[i - 1].y};
    const Vertex away{point.x - line[i - 1].x, point.y - line[i - 1].y};
    const double square = edge.x * edge.x + edge.y * edge.y;
    const double along =
        square > 0 ? std::clamp((away.x * edge.x + away.y * edge.y) / square, 0.0, 1.0) : 0;
    least = std::min(least, std::hypot(away.x - along * edge.x, away.y - along * edge.y));
  }
  return least;
}

/// How far the true boundary runs from a curve's straight lines, as a share of the curve's frame.
/// It is solved afresh toward the middle of every edge.
double worst_miss(const Region& region, const Curve& curve) {
  const int first = region.axes[0].front();
  const int second = region.axes[1].front();
  const Vertex frame{curve.points.front().rates()[first], curve.points.back().rates()[second]};
  const auto place = [&](const Point& point) {
    return Vertex{point.rates()[first] / frame.x, point.rates()[second] / frame.y};
  };
  Polyline line(curve.points.size());
  std::ranges::transform(curve.points, line.begin(), place);
  double worst = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    std::vector<double> middle = curve.points[i].rates();
    std::ranges::transform(middle, curve.points[i - 1].rates(), middle.begin(), std::plus{});
    worst =
        std::max(worst, distance_to_line(place(solve(region.network, curve.scheme, middle)), line));
  }
  return worst;
}

/// Sources 1 to 28 of gather:30 against source 29, whose axes differ in scale by a factor of 189.
Region lopsided(RaySpacing spacing) {
  Axis many(28);
  std::iota(many.begin(), many.end(), 0);
  return trace_region(make_preset(Family::gather, 30),
                      {.schemes = {Scheme::outer}, .axes = {many, {28}}, .spacing = spacing});
}

TEST(Spacing, AdaptiveFindsTheBendThatEvenDirectionsMiss) {
  const Region even = lopsided(RaySpacing::even);
  EXPECT_GT(worst_miss(even, even.curves[0]), 0.02);
  const Region adaptive = lopsided(RaySpacing::adaptive);
  EXPECT_EQ(adaptive.curves[0].points.size(), 65U);
  EXPECT_LT(worst_miss(adaptive, adaptive.curves[0]), 0.002);
}

TEST(Spacing, AnOutlineFollowsTheBoundaryWhateverWasTraced) {
  const Region even = lopsided(RaySpacing::even);
  EXPECT_LT(worst_miss(even, outline_of(even)[0]), print_precision);
}

TEST(Spacing, AdaptiveServesAllSchemesAtOnceOnRandomLines) {
  for_all(3, [] {
    const Network network = draw_network(5, 2);
    if (network.source_count() < 2) return;
    const Region region = trace_region(network, {.spacing = RaySpacing::adaptive});
    for (const Curve& curve : region.curves) EXPECT_LT(worst_miss(region, curve), 0.002);
  });
}

TEST(Spacing, AdaptiveGivesTheCountAskedForInOrderOnAnyNumberOfThreads) {
  for (const int points : {2, 3, 20, 300}) {
    const RegionOptions options{
        .schemes = {Scheme::nested}, .points = points, .spacing = RaySpacing::adaptive};
    const Curve curve = trace_region(make_preset(Family::two_way, 2), options).curves[0];
    const Curve again = trace_region(make_preset(Family::two_way, 2), options, {3}).curves[0];
    ASSERT_EQ(std::ssize(curve.points), points);
    EXPECT_EQ(curve.points.front().direction, (std::vector{1.0, 0.0}));
    EXPECT_EQ(curve.points.back().direction, (std::vector{0.0, 1.0}));
    for (int i = 1; i < points; ++i) {
      EXPECT_GT(curve.points[i].direction[1], curve.points[i - 1].direction[1]);
      EXPECT_EQ(curve.points[i].direction, again.points[i].direction);
    }
  }
}

TEST(Spacing, AdaptiveIsRefusedOnASurface) {
  EXPECT_THROW(trace_region(make_preset(Family::gather, 4), {.spacing = RaySpacing::adaptive}),
               InputError);
}

TEST(Polyline, KeepsTheCornerOfAnyBentLine) {
  for_all(50, [] {
    const int count = draw_int(3, 200);
    const int corner = draw_int(1, count - 2);
    Polyline line;
    for (int i = 0; i < count; ++i)
      line.push_back({1.0 * i / count, 1 - 1.0 * std::max(0, i - corner) / count});
    const std::vector<std::size_t> ends_and_corner{0, static_cast<std::size_t>(corner),
                                                   line.size() - 1};
    EXPECT_EQ(most_telling(std::span(&line, 1), {1e-6, 0, 100}), ends_and_corner);
  });
}

}  // namespace
}  // namespace tandemcap::test
