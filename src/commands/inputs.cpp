#include "commands/inputs.hpp"

#include <fmt/format.h>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

// The options that name what a command reads, or amend it.
namespace tandemcap::commands {
namespace {

Radios amended(Radios radios, const Arguments& arguments, std::optional<int> nodes) {
  if (const auto text = arguments.value(loss_option))
    radios.loss = io::parse_losses(*text, loss_option.name, nodes);
  radios.interference = integer_of<int>(arguments, interference_option, {1, limits::interference})
                            .value_or(radios.interference);
  if (const auto text = arguments.value(max_duty_option))
    radios.max_duty = io::parse_max_duty(*text, max_duty_option.name);
  if (const auto text = arguments.value(duty_window_option))
    radios.duty_window = io::parse_duration(*text, duty_window_option.name);
  return radios;
}

Network stated_network(const std::string& argument, Frontend& frontend) {
  ShownWarnings warnings(frontend);
  const std::optional<io::Document> held = frontend.held(argument);
  return held ? io::read_network(*held, warnings) : io::load_network(argument, warnings);
}

}  // namespace

std::vector<Option> with_radio_options(std::vector<Option> options) {
  options.insert(options.end(), radio_options.begin(), radio_options.end());
  options.push_back(duty_window_option);
  return options;
}

std::vector<Option> with_sequence_options(std::vector<Option> options) {
  options.push_back(layout_option);
  return options;
}

const std::string& network_argument(const Arguments& arguments) {
  if (arguments.operand) return *arguments.operand;
  throw InputError(
      "NETWORK is missing; give a JSON file, - for standard input, or a preset such as two-way:4");
}

Network network_of(const Arguments& arguments, Frontend& frontend) {
  return apply_radio_options(arguments, stated_network(network_argument(arguments), frontend),
                             frontend);
}

Network apply_radio_options(const Arguments& arguments, const Network& network,
                            Frontend& frontend) {
  exclude(arguments, loss_option, loss_from_option, "each sets the losses");
  Radios radios = amended(network.radios(), arguments, network.node_count());
  if (const auto path = arguments.value(loss_from_option)) {
    ShownWarnings warnings(frontend);
    radios.loss = io::read_survey(frontend.read(*path), network.with_radios(radios), warnings);
  }
  return network.with_radios(std::move(radios));
}

Radios radios_of(const Arguments& arguments, Family family, int longest, Frontend& frontend) {
  if (arguments.has(loss_from_option))
    return apply_radio_options(arguments, make_preset(family, longest), frontend).radios();
  // A line of two nodes puts the loss in its shortest form.
  return make_preset(Family::one_way, 2).with_radios(amended({}, arguments, std::nullopt)).radios();
}

Schedule sequences_of(const Arguments& arguments, const io::Document& document,
                      Frontend& frontend) {
  const std::optional<std::string> stated = arguments.value(layout_option);
  const io::Layout layout = stated ? io::parse_layout(*stated, layout_option.name) : io::Layout{};
  ShownWarnings warnings(frontend);
  return io::read_sequences(document, layout, warnings);
}

std::vector<std::string> inputs_of(const Arguments& arguments,
                                   std::initializer_list<Option> files) {
  std::vector<std::string> paths;
  std::vector<std::string_view> piped;
  const auto add = [&](const std::optional<std::string>& path, const Option& option) {
    if (path) paths.push_back(*path);
    if (path == "-") piped.push_back(option.name);
  };
  add(arguments.operand, network_operand);
  add(arguments.value(loss_from_option), loss_from_option);
  for (const Option& option : files) add(arguments.value(option), option);
  if (piped.size() > 1) {
    throw InputError(fmt::format("standard input cannot be both {} and {}; put one in a file",
                                 piped[0], piped[1]));
  }
  return paths;
}

}  // namespace tandemcap::commands
