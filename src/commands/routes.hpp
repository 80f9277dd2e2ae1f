#pragma once

#include <optional>

#include "commands/command.hpp"
#include "tandemcap/region/route_search.hpp"

namespace tandemcap::commands {

inline constexpr Option routes_option{
    "--routes", "R",
    "shortest (fewest expected transmissions), or best to search for\nhigher rates [default: as "
    "stated, or else shortest]"};

struct ChosenRoutes {
  Network network;
  /// If there was a search.
  std::optional<RouteGain> gain{};
};

/// The search is for the command's direction, and for its first scheme or else `nested`. It
/// cautions of any other named scheme that loses by it.
ChosenRoutes choose_routes(const Network& network, const Arguments& arguments, Frontend& frontend);

/// The same for a result that has no place for the gain, which therefore goes with its warnings.
Network with_chosen_routes(const Network& network, const Arguments& arguments, Frontend& frontend);

}  // namespace tandemcap::commands
