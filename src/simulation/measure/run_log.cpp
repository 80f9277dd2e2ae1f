#include "simulation/measure/run_log.hpp"

#include <stdexcept>
#include <utility>

namespace tandemcap {

RunLog log_run(const Network& network, std::span<Node* const> nodes, const Workload& workload,
               RunSetup setup) {
  RunLog log;
  setup.on_delivery = [&](const Delivered& packet) { log.deliveries.push_back(packet); };
  RunCounts counts = run_nodes(network, nodes, workload, setup);
  if (counts.errors > 0) throw std::logic_error("a compared scheme delivered wrong bytes");
  log.offered = std::move(counts.offered);
  for (const std::int64_t packets : counts.sent)
    log.airtime.push_back(static_cast<double>(packets) / workload.slots);
  log.jammed = counts.jammed;
  return log;
}

}  // namespace tandemcap
