#pragma once

#include <array>
#include <optional>

#include "tandemcap/plan/plan.hpp"
#include "tandemcap/region/scheme.hpp"

/// What `verify` and `plan` assume where the user says nothing, so that they choose the same plan.
namespace tandemcap {

/// A boundary point is carried within 1%. With loss it is 5%, since the margin against unlucky
/// codewords shrinks only with the root of their length. Rates that the user gives are met in full.
inline double default_tolerance(const Network& network, bool rates_given) {
  if (rates_given) return 0;
  return network.radios().lossy() ? 0.05 : 0.01;
}

/// Where a default tolerance has no plan that can be simulated in about a minute, these are tried
/// in turn. Those beyond `loosest_for_speed` are for a network that would otherwise have none, and
/// the first that works is then tightened as far as a plan is found.
inline constexpr std::array looser_tolerances{0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.8, 0.9, 0.99};
inline constexpr double loosest_for_speed = 0.2;

/// For a PlanRequest: the capacity takes whichever code it needs.
inline std::optional<Code> code_for(Scheme scheme) {
  return scheme == Scheme::capacity ? std::nullopt : std::optional(Code::nested);
}

}  // namespace tandemcap
