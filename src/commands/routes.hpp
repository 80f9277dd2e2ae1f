#pragma once

#include <optional>
#include <vector>

#include "commands/command.hpp"
#include "tandemcap/region/route_search.hpp"

namespace tandemcap::commands {

Choices route_choices();

inline constexpr Option routes_option{
    "--routes", "R",
    "shortest (fewest expected transmissions), or best to search for\nhigher rates [default: as "
    "stated, or else shortest]",
    ValueKind::choice, route_choices};

struct ChosenRoutes {
  Network network;
  /// If there was a search.
  std::optional<RouteGain> gain{};
};

bool searches_routes(const Arguments& arguments);

/// The routes that --routes asks for. A search is for these weights, for the command's objective,
/// and for its first scheme or else `nested`. Any thread may call it.
ChosenRoutes routes_for(const Network& network, const std::vector<double>& weights,
                        const Arguments& arguments, const Execution& execution = {});

/// The same with progress, by default for the command's direction. It cautions of any other named
/// scheme that loses by the search.
ChosenRoutes choose_routes(const Network& network, const Arguments& arguments, Frontend& frontend,
                           std::optional<std::vector<double>> weights = {});

/// The same for a result that has no place for the gain, which therefore goes with its warnings.
Network with_chosen_routes(const Network& network, const Arguments& arguments, Frontend& frontend,
                           std::optional<std::vector<double>> weights = {});

}  // namespace tandemcap::commands
