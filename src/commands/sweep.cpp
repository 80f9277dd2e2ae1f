#include "commands/options.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::commands {
namespace {

constexpr Option family_operand{"FAMILY", "", "two-way, one-way, gather or all-to-all"};
constexpr Option nodes_option{"--nodes", "A..B", "The line lengths [default: 2..20]"};

ExitStatus sweep_main(const Arguments& arguments, Frontend& frontend) {
  if (!arguments.operand)
    throw InputError("FAMILY is missing; give two-way, one-way, gather or all-to-all");
  const Family family = parse_name(family_names, "family", *arguments.operand);
  const LengthRange lengths =
      io::parse_lengths(arguments.value(nodes_option).value_or("2..20"), nodes_option.name);
  const std::vector<Scheme> schemes = schemes_of(arguments);
  const std::vector<std::string> surveys = arguments.values(loss_from_option);
  frontend.open({Format::csv, Format::svg, Format::tex, Format::html}, surveys);
  const SweepOptions options{radios_of(arguments, family, lengths.last, frontend),
                             default_schemes(arguments)};
  Sweep sweep = frontend.with_progress(threads_of(arguments), [&](const Execution& execution) {
    return sweep_lengths(family, lengths, schemes, execution, options);
  });
  sweep.warnings = frontend.cautions();
  frontend.deliver(sweep);
  return certification_status(sweep.certified(), sweep.radios, frontend);
}

}  // namespace

Command sweep_command() {
  return {"sweep",
          "Each scheme's symmetric rate against the length of the line",
          family_operand,
          with_radio_options({nodes_option, schemes_option}),
          R"(  tandemcap sweep two-way --nodes 2..50
  tandemcap sweep gather --nodes 2..12 --scheme outer,nested -o sweep.svg -o sweep.tex -o sweep.csv
)",
          sweep_main};
}

}  // namespace tandemcap::commands
