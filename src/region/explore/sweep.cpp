#include "tandemcap/region/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap {

bool Sweep::certified() const {
  return std::ranges::all_of(curves, [](const SweepCurve& curve) {
    return std::ranges::all_of(curve.points, &SweepPoint::certified);
  });
}

Radios Sweep::radios_at(int nodes) const {
  Radios shorter = radios;
  if (std::ssize(shorter.loss) >= nodes) shorter.loss.resize(nodes - 1);
  return shorter;
}

std::vector<const SweepCurve*> Sweep::all_curves() const {
  std::vector<const SweepCurve*> all;
  if (capacity) all.push_back(&*capacity);
  for (const SweepCurve& curve : curves)
    all.insert(curve.scheme == Scheme::capacity ? all.begin() : all.end(), &curve);
  return all;
}

Sweep sweep_lengths(Family family, LengthRange lengths, const std::vector<Scheme>& schemes,
                    const Execution& execution, const SweepOptions& options) {
  if (lengths.first < 2 || lengths.last < lengths.first || lengths.last > limits::nodes) {
    throw InputError(fmt::format("--nodes {}..{}: give a rising range within 2..{}", lengths.first,
                                 lengths.last, limits::nodes));
  }
  const std::int64_t count = lengths.last - lengths.first + 1;
  const std::int64_t total = count * (lengths.first + lengths.last) / 2;
  if (total > limits::sweep_nodes) {
    throw InputError(fmt::format(
        "--nodes {}..{} has {} nodes in all, and the limit is {}; choose a narrower range",
        lengths.first, lengths.last, total, limits::sweep_nodes));
  }

  std::vector<Scheme> solved = schemes;
  const bool beside = options.with_capacity && std::ranges::count(schemes, Scheme::capacity) == 0;
  if (beside) solved.push_back(Scheme::capacity);

  Sweep sweep{
      family, {}, {}, make_preset(family, lengths.last).with_radios(options.radios).radios()};
  for (const Scheme scheme : solved) {
    sweep.curves.push_back({scheme, std::vector<SweepPoint>(count)});
  }
  parallel_for(count, execution, [&](std::int64_t turn, const Execution&) {
    // Short and long lines alternate, so that progress is even.
    const std::int64_t index = turn % 2 == 0 ? turn / 2 : count - 1 - turn / 2;
    const int nodes = lengths.first + static_cast<int>(index);
    const Network network = make_preset(family, nodes).with_radios(sweep.radios_at(nodes));
    const std::vector<Point> points =
        solve(network, solved, std::vector<double>(network.source_count(), 1));
    for (std::size_t c = 0; c < points.size(); ++c) {
      sweep.curves[c].points[index] = {nodes, points[c].rate, points[c].upper_bound};
    }
  });
  if (beside) {
    sweep.capacity = std::move(sweep.curves.back());
    sweep.curves.pop_back();
  }
  return sweep;
}

}  // namespace tandemcap
