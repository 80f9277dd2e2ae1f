#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/payload.hpp"
#include "simulation/engine/engine.hpp"
#include "simulation/measure/traffic.hpp"
#include "tandemcap/core/execution.hpp"

// One run of any scheme's nodes on the engine, with its traffic, its checker and its counts.
namespace tandemcap {

/// A packet that has reached the last of its destinations with the right bytes. Times are in slots.
struct Delivered {
  int source = 0;
  double offered = 0;
  double delay = 0;
};

using DeliveryListener = std::function<void(const Delivered&)>;

struct RunSetup {
  EngineSetting engine{};
  /// Of a source's packet.
  int data_bytes = sizeof(Payload);
  /// In slots, if the busiest is to be found.
  std::optional<double> duty_window{};
  /// Either may be empty.
  DeliveryListener on_delivery{};
  std::function<void(const Airing&)> on_airing{};
};

struct RunCounts {
  /// By source. A packet that found no room was offered too.
  std::vector<std::int64_t> offered{};
  /// By node: the packets that it sent while the sources offered.
  std::vector<std::int64_t> sent{};
  /// By node: the most packets that began within one duty window, if there is one.
  std::vector<std::int64_t> busiest_window{};
  /// What the nodes handed over, and how much of that was wrong, misdirected or repeated.
  std::int64_t checked = 0;
  std::int64_t errors = 0;
  /// When it ended.
  double slots = 0;
  /// It ended before the nodes were idle.
  bool jammed = false;
};

RunCounts run_nodes(const Network& network, std::span<Node* const> nodes, const Workload& workload,
                    const RunSetup& setup, const Execution& execution = {});

template <class SchemeNode>
std::vector<Node*> pointers_to(std::vector<SchemeNode>& nodes) {
  std::vector<Node*> pointers;
  pointers.reserve(nodes.size());
  for (SchemeNode& node : nodes) pointers.push_back(&node);
  return pointers;
}

}  // namespace tandemcap
