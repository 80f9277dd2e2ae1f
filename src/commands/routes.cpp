#include "commands/routes.hpp"

#include <utility>

#include "commands/options.hpp"
#include "io/finding.hpp"

namespace tandemcap::commands {
namespace {

enum class RouteRule { shortest, best };

constexpr std::array<Named<RouteRule>, 2> route_rules{
    {{RouteRule::shortest, "shortest"}, {RouteRule::best, "best"}}};

Scheme scheme_to_route_for(const Arguments& arguments) {
  const std::string list = arguments.value(schemes_option).value_or("nested");
  const std::optional<Scheme> first =
      find_name(any_scheme_name, io::split_list(list, schemes_option.name).front());
  return first && *first != Scheme::capacity && !is_tdma(*first) ? *first : Scheme::nested;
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
  const Scheme scheme = scheme_to_route_for(arguments);
  BestRoutes best = frontend.with_progress(threads_of(arguments), [&](const Execution& execution) {
    return search_routes(network, scheme, direction, execution);
  });
  return {std::move(best.network), std::move(best.gain)};
}

Network with_chosen_routes(const Network& network, const Arguments& arguments, Frontend& frontend) {
  ChosenRoutes chosen = choose_routes(network, arguments, frontend);
  if (chosen.gain) frontend.caution(io::route_gain_text(chosen.network, *chosen.gain));
  return std::move(chosen.network);
}

}  // namespace tandemcap::commands
