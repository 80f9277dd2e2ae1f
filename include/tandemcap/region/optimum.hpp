#pragma once

#include <vector>

#include "tandemcap/region/bound.hpp"

/// An adapter for the line's `Problem`. New code uses solution.hpp.
namespace tandemcap {

/// A `Solution`, with its weights by row.
struct Optimum {
  double rate = 0;
  double upper_bound = 0;
  /// Nodes with slack get the least that carries their load.
  std::vector<double> duty_factors;
  DualWeights weights;
  /// The last one that ran; never `automatic`.
  Solver solver = Solver::nlopt;
};

/// The problem must have a row. Throws InputError if NLopt is asked for on too long a line.
Optimum maximise(const Problem& problem, Solver solver = Solver::automatic);

}  // namespace tandemcap
