#include "commands/routes.hpp"

#include <fmt/format.h>

#include <span>
#include <utility>

#include "commands/options.hpp"
#include "io/finding.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::commands {
namespace {

enum class RouteRule { shortest, best };

constexpr std::array<Named<RouteRule>, 2> route_rules{
    {{RouteRule::shortest, "shortest"}, {RouteRule::best, "best"}}};

/// Of those that the command names, the ones whose rates can be solved for.
std::vector<Scheme> routed_schemes(const Arguments& arguments) {
  std::vector<Scheme> schemes;
  for (const std::string& list : arguments.values(schemes_option)) {
    for (const std::string_view name : io::split_list(list, schemes_option.name)) {
      const std::optional<Scheme> scheme = find_name(any_scheme_name, name);
      if (scheme) schemes.push_back(*scheme == Scheme::capacity ? Scheme::nested : *scheme);
    }
  }
  return schemes.empty() ? std::vector{Scheme::nested} : schemes;
}

}  // namespace

ChosenRoutes choose_routes(const Network& network, const Arguments& arguments, Frontend& frontend) {
  if (!arguments.has(routes_option)) return {network};
  if (choice_of(arguments, routes_option, route_rules) == RouteRule::shortest) {
    std::vector<Source> sources = network.sources();
    for (Source& source : sources) source.route.clear();
    return {network.with_sources(std::move(sources))};
  }
  const std::vector<double> direction = direction_of(arguments, network);
  const std::vector<Scheme> schemes = routed_schemes(arguments);
  BestRoutes best = frontend.with_progress(threads_of(arguments), [&](const Execution& execution) {
    return search_routes(network, schemes.front(), direction, execution);
  });
  for (const Scheme rival : std::span(schemes).subspan(1)) {
    if (best.gain.moved_sources.empty()) break;
    const double before = solve(network, rival, direction).rate;
    const double after = solve(best.network, rival, direction).rate;
    if (bound_closes(after, before)) continue;
    frontend.caution(
        fmt::format("the routes were chosen for {}, and lower the rate of {} from {:.6g} to "
                    "{:.6g}; for a fair comparison, run each scheme by itself",
                    name_of(schemes.front()), name_of(rival), before, after));
  }
  return {std::move(best.network), std::move(best.gain)};
}

Network with_chosen_routes(const Network& network, const Arguments& arguments, Frontend& frontend) {
  ChosenRoutes chosen = choose_routes(network, arguments, frontend);
  if (chosen.gain) frontend.caution(io::route_gain_text(chosen.network, *chosen.gain));
  return std::move(chosen.network);
}

}  // namespace tandemcap::commands
