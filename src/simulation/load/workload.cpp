#include "simulation/load/workload.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/exponential.hpp"

namespace tandemcap {

std::vector<Offer> Workload::offers() const {
  std::vector<Offer> all;
  const bool steady = arrivals == Arrivals::steady;
  for (int source = 0; source < sources; ++source) {
    Random own = traffic.stream(source);
    const auto gap = [&] { return steady ? 1 : Exponential::table().draw(own); };
    double due = steady ? own.uniform() : gap();
    while (due / rate < slots) {
      all.push_back({due / rate, source});
      due += gap();
    }
  }
  std::ranges::stable_sort(all, {}, &Offer::time);
  return all;
}

DeliveryListener RunLog::listener() {
  return [this](const StreamDelivery& delivery) { deliveries.push_back(delivery); };
}

void RunLog::close(const Workload& workload, std::vector<std::int64_t> offered_by_source,
                   const std::vector<std::int64_t>& sent, std::int64_t errors) {
  if (errors > 0) throw std::logic_error("a compared scheme delivered wrong bytes");
  offered = std::move(offered_by_source);
  for (const std::int64_t packets : sent)
    airtime.push_back(static_cast<double>(packets) / workload.slots);
}

void RunLog::close(const Workload& workload, const StreamChecker& checker,
                   const std::vector<std::int64_t>& sent) {
  std::vector<std::int64_t> made(workload.sources);
  for (int source = 0; source < workload.sources; ++source) made[source] = checker.made(source);
  close(workload, std::move(made), sent, checker.errors());
}

}  // namespace tandemcap
