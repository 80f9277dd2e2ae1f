#pragma once

#include "tandemcap/region/point.hpp"

/// A line whose nodes are numbered in any order is solved as `Network::as_numbered_line`.
namespace tandemcap {

inline bool is_shuffled_line(const Network& network) {
  return network.topology().is_line() && !network.topology().is_numbered_line();
}

/// Gives a point of the `numbered` line the numbers of the `original`.
void restore_numbers(Point& point, const Network& numbered, const Network& original);

}  // namespace tandemcap
