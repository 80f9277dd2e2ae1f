#pragma once

#include <vector>

#include "core/payload.hpp"
#include "tandemcap/core/extent.hpp"

/// A node that knows which of its packets will reach each neighbour needs no erasure code. What
/// both want goes where both hear it, or else once to each; what one wants goes where only that one
/// hears it, and then into the shared places that are left. With c, l and r packets of the three
/// kinds, that fits exactly if c + l, c + r and c + l + r are within the places heard on the left,
/// on the right and on either side.
namespace tandemcap {

/// Parts of a block, by which neighbours they concern.
struct Audiences {
  std::vector<Extent> both;
  std::vector<Extent> left;
  std::vector<Extent> right;
};

/// The copies from a message to a frame that one neighbour relies on.
struct Route {
  Shuffle packets;
  /// Whether all that the neighbour wants has found a place.
  bool complete = true;
};

struct Placement {
  Route left;
  Route right;
};

/// `wanted` are parts of the message, and `heard` parts of the frame.
Placement place_packets(const Audiences& wanted, const Audiences& heard);

}  // namespace tandemcap
