#include "commands/options.hpp"

namespace tandemcap::commands {
namespace {

ExitStatus rate_main(const Arguments& arguments, Frontend& frontend) {
  RateOptions options{.schemes = schemes_of(arguments),
                      .objective = choice_of(arguments, objective_option, objective_names),
                      .solver = choice_of(arguments, solver_option, solver_names),
                      .with_capacity = default_schemes(arguments)};
  frontend.open({Format::csv, Format::svg, Format::tex, Format::html}, inputs_of(arguments));
  const Network network = network_of(arguments, frontend);
  options.weights = direction_of(arguments, network);
  RateReport report = frontend.with_progress(
      threads_of(arguments),
      [&](const Execution& execution) { return compare_schemes(network, options, execution); });
  report.warnings = frontend.cautions();
  frontend.deliver(report);
  return certification_status(report.certified(), network.radios(), frontend);
}

}  // namespace

Command rate_command() {
  return {"rate",
          "The best rates of each scheme, with the duty factors that reach them",
          network_operand,
          with_radio_options({schemes_option, direction_option, objective_option, solver_option}),
          R"(  tandemcap rate two-way:4
  tandemcap rate multicast --direction 2,1 --scheme nested,slotted-aloha
  tandemcap rate two-way:6 --loss 10% --interference 2 --max-duty 0.1
  tandemcap rate gather:5 --objective proportional -o rates.json -o rates.csv
)",
          rate_main};
}

}  // namespace tandemcap::commands
