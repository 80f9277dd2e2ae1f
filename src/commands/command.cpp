#include "commands/command.hpp"

namespace tandemcap::commands {
namespace {

constexpr Option width_option{"--width", "LENGTH",
                              "Lay SVG and TeX figures out for this width, such as 88mm"};
constexpr Option bare_option{"--bare", "",
                             "Leave the title and the notes out of SVG and TeX figures"};
constexpr Option details_option{"--details", "", "Print every table, and not only the answer"};

}  // namespace

ExitStatus Command::run(const Arguments& arguments, Frontend& frontend) const {
  io::FigureStyle style{.bare = arguments.has(bare_option)};
  if (const auto text = arguments.value(width_option))
    style.width = io::parse_figure_width(*text, width_option.name);
  frontend.set_figure_style(style);
  if (arguments.has(details_option)) frontend.show_details();
  return main(arguments, frontend);
}

std::vector<Command> all_commands() {
  std::vector<Command> commands{rate_command(),   region_command(), sequences_command(),
                                plan_command(),   verify_command(), sweep_command(),
                                compare_command()};
  for (Command& command : commands)
    command.options.insert(command.options.end(), {details_option, width_option, bare_option});
  return commands;
}

}  // namespace tandemcap::commands
