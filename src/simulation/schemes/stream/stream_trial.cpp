#include "simulation/schemes/stream/stream_trial.hpp"

#include <algorithm>

#include "simulation/schemes/stream/stream_node.hpp"

namespace tandemcap {
namespace {

std::vector<StreamNode> stream_nodes(const StreamTables& tables, const Workload& workload) {
  std::vector<StreamNode> nodes;
  nodes.reserve(tables.roles().size());
  for (NodeIndex node = 0; node < std::ssize(tables.roles()); ++node)
    nodes.emplace_back(tables, node, workload.random_of(node));
  return nodes;
}

RunSetup stream_setup(const StreamSetting& setting, const StreamPlan& plan) {
  const double longest_block = std::ranges::max(plan.roles, {}, &StreamRole::block).block;
  return {.engine = {.conditions = setting.conditions, .idle_cycle = longest_block},
          .data_bytes = setting.data_bytes(),
          .duty_window = setting.duty_window()};
}

}  // namespace

StreamCounts run_stream_trial(const StreamSetting& setting, const StreamPlan& plan,
                              Workload workload, const DeliveryListener& on_delivery) {
  workload.cadences = cadences_of(plan.rates);
  const StreamTables tables(setting, plan);
  std::vector<StreamNode> nodes = stream_nodes(tables, workload);
  RunSetup setup = stream_setup(setting, plan);
  setup.on_delivery = on_delivery;
  StreamCounts counts{run_nodes(setting.network, pointers_to(nodes), workload, setup)};
  for (const StreamNode& node : nodes) counts.dropped.push_back(node.dropped());
  return counts;
}

RunLog log_stream_trial(const StreamSetting& setting, const StreamPlan& plan,
                        const Workload& workload) {
  const StreamTables tables(setting, plan);
  std::vector<StreamNode> nodes = stream_nodes(tables, workload);
  return log_run(setting.network, pointers_to(nodes), workload, stream_setup(setting, plan));
}

}  // namespace tandemcap
