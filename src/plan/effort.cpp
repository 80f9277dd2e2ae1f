#include "tandemcap/plan/effort.hpp"

#include <algorithm>

#include "tandemcap/plan/links.hpp"
#include "tandemcap/plan/promises.hpp"

namespace tandemcap {

double simulation_steps(const Network& network, const Plan& plan) {
  constexpr double trials = 8;
  // Where frames may fail, every codeword has a decoder of its own.
  const double decoding = may_lose_frames(network, plan) ? 4 : 1;
  const PlanLoads loads = plan_loads(network, plan.packets);
  const std::span<const Hop> hops = network.topology().links();
  double steps = 0;
  for (std::size_t i = 0; i < hops.size(); ++i) {
    if (loads.links[i].crossing > 0)
      steps += decoding * static_cast<double>(plan.schedule.frame(hops[i].from) * plan.span);
  }
  const std::int64_t frames = frames_before_data(network, plan) + 1 +
                              delay_in_frames(std::ranges::max(longest_paths(network)));
  return trials * static_cast<double>(frames) * plan.lanes() * steps;
}

}  // namespace tandemcap
