#pragma once

#include "simulation/coded/node.hpp"
#include "simulation/medium/channel.hpp"
#include "tandemcap/simulation/trial.hpp"

// What an observer of a whole trial can see, and no node can.
namespace tandemcap {

/// By node.
std::vector<CleanCounts> count_clean(const Channel& channel);

/// The earliest cause of the errors that the checker found, or else its own `symptom`.
Fault explain(const Channel& channel, std::span<const Node> nodes,
              std::span<const CleanCounts> clean, const Fault& symptom);

/// The frame that shows the result's fault, or else the first that a link lost.
std::optional<TraceFailure> first_failure(const Channel& channel, std::span<const Node> nodes,
                                          const TrialResult& result);

/// The most packets held at once, where each hold recurs in every frame of that length.
std::int64_t peak_of(std::span<const Hold> holds, Ticks frame);

}  // namespace tandemcap
