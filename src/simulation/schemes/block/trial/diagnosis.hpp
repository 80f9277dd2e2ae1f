#pragma once

#include "simulation/engine/frames/frame_channel.hpp"
#include "simulation/schemes/block/node/block_node.hpp"
#include "tandemcap/simulation/trial.hpp"

// What an observer of a whole trial can see, and no node can.
namespace tandemcap {

/// In the frame that was last handed over.
LaneCounts count_clean(const FrameChannel& channel, const FrameChannel::Path& path);
/// The same by node, on a numbered line.
std::vector<CleanCounts> count_clean_by_side(const FrameChannel& channel);

/// The earliest cause of the errors that the checker found, or else the `symptom` that it gave.
Fault explain(const Agreement& agreement, const FrameChannel& channel,
              std::span<const BlockNode> nodes, const TrialResult& result, const Fault& symptom);

/// When a frame of the link's sender was on the air.
TraceFailure failure_in(const FrameChannel& channel, Hop hop, std::int64_t frame);

/// The most packets held at once, where each hold recurs in every frame of that length.
std::int64_t peak_of(std::span<const Hold> holds, Ticks frame);

}  // namespace tandemcap
