#pragma once

#include <span>
#include <vector>

#include "tandemcap/region/point.hpp"

namespace tandemcap::test {

/// The capacity, and then `all_schemes`.
std::vector<Scheme> schemes_without_clock();
Scheme draw_scheme_without_clock();

/// The largest t that these duty factors carry, straight from the inequalities of the manual. It
/// shares no code with the rows. For the capacity there must be no loss.
double rate_by_definition(const Network& network, Scheme scheme, std::span<const double> direction,
                          std::span<const double> duty_factors);

/// Solves, and expects a certified point whose duty factors keep to the cap and carry its rate.
double rate_of(const Network& network, Scheme scheme, const std::vector<double>& direction,
               Solver solver = Solver::automatic);

}  // namespace tandemcap::test
