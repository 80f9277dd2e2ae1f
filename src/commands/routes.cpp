#include "commands/routes.hpp"

#include <fmt/format.h>

#include <span>
#include <utility>

#include "commands/options.hpp"
#include "io/finding.hpp"
#include "io/phrases.hpp"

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
      const std::optional<Scheme> scheme = find_name(scheme_names(has_rows), name);
      if (scheme) schemes.push_back(*scheme == Scheme::capacity ? Scheme::nested : *scheme);
    }
  }
  return schemes.empty() ? std::vector{Scheme::nested} : schemes;
}

Objective routed_objective(const Arguments& arguments) {
  return choice_of(arguments, objective_option, objective_names);
}

void caution_of_losers(const Network& first, const Network& found,
                       const std::vector<double>& weights, const Arguments& arguments,
                       Frontend& frontend) {
  const std::vector<Scheme> schemes = routed_schemes(arguments);
  for (const Scheme& rival : std::span(schemes).subspan(1)) {
    const auto score_on = [&](const Network& network) {
      return optimise(network, {&rival, 1}, routed_objective(arguments), weights).front().score;
    };
    const double before = score_on(first);
    const double after = score_on(found);
    if (bound_closes(after, before)) continue;
    frontend.caution(
        fmt::format("the routes were chosen for {}, and lower the {} of {} from {:.6g} to "
                    "{:.6g}; for a fair comparison, run each scheme by itself",
                    name_of(schemes.front()), io::score_name(routed_objective(arguments)),
                    name_of(rival), before, after));
  }
}

}  // namespace

Choices route_choices() { return all_names(route_rules); }

bool searches_routes(const Arguments& arguments) {
  return choice_of(arguments, routes_option, route_rules) == RouteRule::best;
}

ChosenRoutes routes_for(const Network& network, const std::vector<double>& weights,
                        const Arguments& arguments, const Execution& execution) {
  if (!arguments.has(routes_option)) return {network};
  if (!searches_routes(arguments)) {
    std::vector<Source> sources = network.sources();
    for (Source& source : sources) source.route.clear();
    return {network.with_sources(std::move(sources))};
  }
  BestRoutes best = search_routes(network, routed_schemes(arguments).front(), weights, execution,
                                  routed_objective(arguments));
  return {std::move(best.network), std::move(best.gain)};
}

ChosenRoutes choose_routes(const Network& network, const Arguments& arguments, Frontend& frontend,
                           std::optional<std::vector<double>> weights) {
  if (!searches_routes(arguments)) return routes_for(network, {}, arguments);
  const std::vector<double> aim = weights ? std::move(*weights) : direction_of(arguments, network);
  ChosenRoutes chosen = frontend.with_progress(threads_of(arguments), [&](const Execution& run) {
    return routes_for(network, aim, arguments, run);
  });
  if (chosen.gain && !chosen.gain->moved_sources.empty())
    caution_of_losers(network, chosen.network, aim, arguments, frontend);
  return chosen;
}

Network with_chosen_routes(const Network& network, const Arguments& arguments, Frontend& frontend,
                           std::optional<std::vector<double>> weights) {
  ChosenRoutes chosen = choose_routes(network, arguments, frontend, std::move(weights));
  if (chosen.gain) frontend.caution(io::route_gain_text(chosen.network, *chosen.gain));
  return std::move(chosen.network);
}

}  // namespace tandemcap::commands
