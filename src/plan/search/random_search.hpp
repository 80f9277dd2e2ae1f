#pragma once

#include "plan/search/search.hpp"

namespace tandemcap {

/// The plan on random sequences with the shortest frame that is found, within the bounds.
///
/// In a frame of a given length each node needs enough packets for `chance_of_too_few` to be small
/// on each of its links. That need rises with the others' packets, so raising each node to it
/// reaches the least solution or passes the cap. Longer frames need a smaller share of margin,
/// so the length is found by doubling and halving.
std::optional<Plan> search_random(const Network& network, std::span<const double> rates,
                                  const SearchOptions& options);

}  // namespace tandemcap
