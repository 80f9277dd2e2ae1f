#include "commands/stream_conditions.hpp"

#include <fmt/format.h>

#include "tandemcap/core/error.hpp"
#include "tandemcap/io/stream_numbers.hpp"

namespace tandemcap::commands {

std::vector<Option> with_condition_options(std::vector<Option> options) {
  options.insert(options.end(), {drift_option, burst_option, restarts_option});
  return options;
}

Conditions conditions_of(const Arguments& arguments, Conditions stored) {
  if (const auto text = arguments.value(drift_option))
    stored.drift = io::parse_drift(*text, drift_option.name);
  if (const auto text = arguments.value(burst_option))
    stored.burst = io::parse_burst(*text, burst_option.name);
  stored.restarts =
      integer_of<int>(arguments, restarts_option, {0, limits::restarts}).value_or(stored.restarts);
  return stored;
}

void refuse_drift_and_restarts(const Arguments& arguments, std::string_view what) {
  const Conditions conditions = conditions_of(arguments);
  if (conditions.drift == 0 && conditions.restarts == 0) return;
  const bool drifts = conditions.drift > 0;
  throw InputError(
      fmt::format("{}: {} assumes {}; the stream code does not, so make a plan with --code stream",
                  drifts ? drift_option.name : restarts_option.name, what,
                  drifts ? "clocks of one speed" : "nodes that start together and never stop"));
}

void warn_of_idle_burst(const Arguments& arguments, const Network& network, Frontend& frontend) {
  if (arguments.has(burst_option) && !network.radios().lossy())
    frontend.warn("--burst is ignored, since no link loses packets; add --loss");
}

}  // namespace tandemcap::commands
