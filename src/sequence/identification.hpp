#pragma once

#include <optional>
#include <span>
#include <vector>

#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

/// What a radio can tell about one slot, without reading any packet.
enum class Activity : std::uint8_t { sending, idle, packet, collision };

enum class Sender : std::uint8_t { nobody, left, right };

/// The sender of the packet in each slot of one period, by the paper's algorithm: look for shifts
/// of the neighbours' sequences that reproduce the activity. If the three nodes' sequences are
/// shift-invariant, all such shifts give the true senders. Empty if there are none.
std::optional<std::vector<Sender>> identify_senders(std::span<const Activity> activity,
                                                    const Sequence& left, const Sequence& right);

/// The same for slots that only one neighbour's packets fit, on a channel without slot boundaries.
/// The other neighbour is then either a collision whenever it sends, or never heard, because its
/// guard slots fall here. Returns the one that fits, or `nobody`.
Sender identify_lone_sender(std::span<const Activity> activity, const Sequence& left,
                            const Sequence& right);

}  // namespace tandemcap
