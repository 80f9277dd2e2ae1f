#include "commands/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "io/network_draft.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/plan/duty_window.hpp"

// The options that name what a command reads, or amend it.
namespace tandemcap::commands {
namespace {

/// Shows a reader's notes too, before its warnings.
class ShownNotes : public ShownWarnings {
 public:
  explicit ShownNotes(Frontend& frontend) : ShownWarnings(frontend), shown_in_(&frontend) {}
  ShownNotes(const ShownNotes&) = delete;
  ShownNotes& operator=(const ShownNotes&) = delete;
  ~ShownNotes() {
    for (const std::string& line : summaries()) shown_in_->summarise(line);
    for (const std::string& line : notes()) shown_in_->note(line);
  }

 private:
  Frontend* shown_in_;
};

/// `topology` is null where the lines have several lengths.
Radios amended(Radios radios, const Arguments& arguments, const Topology* topology) {
  exclude(arguments, loss_option, loss_from_option, "each sets the losses");
  if (const auto text = arguments.value(loss_option)) {
    if (topology != nullptr && !topology->is_numbered_line() &&
        io::split_numbers(*text, loss_option.name, io::Magnitude::below_one).size() +
                std::ranges::count(*text, ':') >
            1) {
      throw InputError(fmt::format(
          "--loss: {} is for a line that is numbered from end to end; give one loss for all links, "
          "or a table with --loss-from",
          in_quotes(*text)));
    }
    radios.loss = io::parse_losses(
        *text, loss_option.name,
        topology == nullptr ? std::nullopt : std::optional(topology->node_count()));
    // `link_loss` stays, and so chooses the same default hub. The network then drops it.
  }
  radios.interference = integer_of<int>(arguments, interference_option, {1, limits::interference})
                            .value_or(radios.interference);
  if (const auto text = arguments.value(max_duty_option))
    radios.max_duty = io::parse_max_duty(*text, max_duty_option.name);
  if (const auto text = arguments.value(duty_window_option))
    radios.duty_window = io::parse_duty_window(*text, duty_window_option.name);
  if (const auto text = arguments.value(max_burst_option))
    radios.max_burst = io::parse_duration(*text, max_burst_option.name);
  check_duty_window(radios);
  return radios;
}

io::LinkOptions link_options_of(const Arguments& arguments) {
  io::LinkOptions options;
  if (const auto text = arguments.value(range_option)) {
    options.range = io::parse_real(*text, range_option.name);
    if (*options.range <= 0)
      throw InputError(
          fmt::format("--range: {} is no distance; give one above 0", in_quotes(*text)));
  }
  if (arguments.has(weights_option))
    options.weights = choice_of(arguments, weights_option, io::weights_names);
  return options;
}

io::TrafficOptions traffic_options_of(const Arguments& arguments) {
  io::TrafficOptions options{.hub = arguments.value(hub_option),
                             .drop_unreachable = arguments.has(drop_unreachable_option)};
  if (arguments.has(traffic_option))
    options.pattern = choice_of(arguments, traffic_option, traffic_names);
  return options;
}

Network surveyed(const Network& network, io::Reach reach, const Arguments& arguments,
                 Frontend& frontend) {
  const std::optional<std::string> path = arguments.value(loss_from_option);
  if (!path) return network;
  ShownWarnings warnings(frontend);
  return io::with_survey(network, frontend.read(*path), link_options_of(arguments).weights,
                         warnings, arguments.has(interference_option) ? io::Reach::stated : reach);
}

/// A network, with what its file left unsaid.
struct StatedNetwork {
  Network network;
  io::StatedLosses losses;
  io::Reach reach;
};

StatedNetwork read_and_amend(const std::string& argument, const io::LinkOptions& links,
                             const Arguments& arguments, Frontend& frontend) {
  const io::TrafficOptions traffic = traffic_options_of(arguments);
  ShownNotes warnings(frontend);
  io::NetworkDraft draft = frontend.can_read(argument)
                               ? io::read_draft(frontend.read(argument), links, warnings)
                               : io::load_draft(argument, links, warnings);
  if (links.weights && !draft.has_weights && !arguments.has(loss_from_option)) {
    throw InputError(fmt::format(
        "--weights: {} has no weight, cost or unnamed third column; leave the option out",
        draft.origin));
  }
  const std::vector<double>& own_losses = draft.radios.link_loss;
  if (arguments.has(loss_option) && draft.topology.has_cycles() &&
      std::ranges::adjacent_find(own_losses, std::not_equal_to{}) != own_losses.end()) {
    warnings.add(
        fmt::format("{}: --loss replaces its own losses, so routes may now take its weakest links",
                    draft.origin));
  }
  draft.radios = amended(std::move(draft.radios), arguments, &draft.topology);
  const io::StatedLosses losses = draft.losses;
  const io::Reach reach = draft.reach;
  return {io::complete(std::move(draft), traffic, warnings), losses, reach};
}

void refuse_topology_options(const Arguments& arguments) {
  for (const Option& option : topology_options) {
    const bool for_survey = option.name == weights_option.name && arguments.has(loss_from_option);
    if (!arguments.has(option) || for_survey) continue;
    throw InputError(
        fmt::format("{} amends a NETWORK, and here the links and sources are fixed; leave it out",
                    option.name));
  }
}

}  // namespace

std::vector<Option> with_network_options(std::vector<Option> options) {
  options.insert(options.end(), topology_options.begin(), topology_options.end());
  options.insert(options.end(), radio_options.begin(), radio_options.end());
  options.insert(options.end(), {duty_window_option, max_burst_option});
  return options;
}

std::vector<Option> with_sequence_options(std::vector<Option> options) {
  options.push_back(layout_option);
  return options;
}

const std::string& network_argument(const Arguments& arguments) {
  if (arguments.operand) return *arguments.operand;
  throw InputError(
      "NETWORK is missing; give a file, - for standard input, or a preset such as two-way:4");
}

Network network_of(const Arguments& arguments, Frontend& frontend) {
  return network_from(network_argument(arguments), arguments, frontend);
}

Network network_from(const std::string& argument, const Arguments& arguments, Frontend& frontend,
                     Supplied supplied) {
  return with_chosen_routes(stated_network_of(argument, arguments, frontend, supplied), arguments,
                            frontend);
}

Network stated_network_of(const std::string& argument, const Arguments& arguments,
                          Frontend& frontend, Supplied supplied) {
  io::LinkOptions links = link_options_of(arguments);
  links.replaces_losses =
      supplied.losses || arguments.has(loss_option) || arguments.has(loss_from_option);
  const StatedNetwork stated = read_and_amend(argument, links, arguments, frontend);
  if (stated.network.name().empty()) frontend.title_by(argument);
  if (arguments.has(duty_window_option) && stated.network.radios().max_duty == 1 && !supplied.cap)
    frontend.note("--duty-window sets no rule without a cap; add --max-duty");
  if (!links.replaces_losses && stated.losses != io::StatedLosses::all) {
    frontend.assume(
        stated.losses == io::StatedLosses::none
            ? "the network states no losses, so none were assumed; --loss or --loss-from gives them"
            : R"(the network states no losses for some links, so none were assumed there; its "loss" gives them one)");
  }
  return surveyed(stated.network, supplied.reach ? io::Reach::stated : stated.reach, arguments,
                  frontend);
}

Network apply_radio_options(const Arguments& arguments, const Network& network,
                            Frontend& frontend) {
  refuse_topology_options(arguments);
  return surveyed(network.with_radios(amended(network.radios(), arguments, &network.topology())),
                  io::Reach::assumed, arguments, frontend);
}

Radios radios_of(const Arguments& arguments, Family family, int longest, Frontend& frontend) {
  refuse_topology_options(arguments);
  if (arguments.has(loss_from_option))
    return apply_radio_options(arguments, make_preset(family, longest), frontend).radios();
  // A line of two nodes puts the loss in its shortest form.
  return make_preset(Family::one_way, 2).with_radios(amended({}, arguments, nullptr)).radios();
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
