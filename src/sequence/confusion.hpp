#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

/// Offsets at which a node, itself at offset 0, puts a packet down to the wrong neighbour.
struct Confusion {
  int node = 0;
  std::int64_t left_offset = 0;
  std::int64_t right_offset = 0;
};

/// Whether both of a node's neighbours send, so that it has two senders to tell apart.
bool hears_two(const Schedule& schedule, int node);

/// Tries sender identification at these nodes for all whole-slot offsets of their neighbours.
/// Returns the first `most` failures; shift-invariant sequences have none. Throws WorkLimitError,
/// before it starts, if the sequences are too long.
std::vector<Confusion> find_confusions(const Schedule& schedule, std::span<const int> nodes,
                                       std::int64_t most);

}  // namespace tandemcap
