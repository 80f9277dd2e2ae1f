#include <fmt/format.h>

#include <algorithm>

#include "commands/inputs.hpp"
#include "commands/plan_options.hpp"
#include "commands/stream_conditions.hpp"

namespace tandemcap::commands {
namespace {

constexpr Option compared_schemes_option{
    "--scheme", "S,...", "{} [default: all]", ValueKind::choices, schemes_where<is_simulated>,
    true};
constexpr Option loads_option{
    "--rates", "R,...",
    "The loads, each in packets per slot from every source\n[default: from light up to what each "
    "scheme can carry]",
    ValueKind::numbers};
constexpr Option arrivals_option{"--arrivals", "A", "{} [default: steady]", ValueKind::choice,
                                 names_in<arrivals_names>};
constexpr Option measure_option{
    "--measure", "M",
    "What the chart shows: the mean, median, p99 or max of the delay,\nage, delivered or airtime "
    "[default: mean]",
    ValueKind::choice, names_in<io::load_measure_names>};
constexpr Option packets_option{
    "--packets", "N",
    "What each source offers at each point; more narrow the intervals\n[default: 640 to 32000, by "
    "the size of the network]",
    ValueKind::integer};
constexpr Option compare_seed_option{
    "--seed", "N", "Fixes arrivals, offsets, choices and losses [default: 1]", ValueKind::integer};

/// In the order given, without repeats. None stands for all.
std::vector<Scheme> compared_schemes_of(const Arguments& arguments) {
  std::vector<Scheme> chosen;
  bool all = false;
  for (const std::string& list : arguments.values(compared_schemes_option)) {
    for (const std::string_view name : io::split_list(list, compared_schemes_option.name)) {
      if (lower_case(name) == "all") {
        all = true;
        continue;
      }
      const Scheme scheme = parse_name(scheme_names(), "scheme", name);
      if (std::ranges::find(chosen, scheme) == chosen.end()) chosen.push_back(scheme);
    }
  }
  return all ? std::vector<Scheme>{} : chosen;
}

CompareOptions compare_options_of(const Arguments& arguments) {
  CompareOptions options{.schemes = compared_schemes_of(arguments),
                         .arrivals = choice_of(arguments, arrivals_option, arrivals_names),
                         .packets = integer_of<std::int64_t>(
                             arguments, packets_option,
                             {limits::least_compared_packets, limits::compared_packet_hops}),
                         .frame_error = frame_error_of(arguments),
                         .conditions = conditions_of(arguments)};
  if (const auto text = arguments.value(loads_option))
    options.rates = io::parse_reals(*text, loads_option.name, io::Magnitude::up_to_one);
  if (const auto text = arguments.value(compare_seed_option))
    options.seed = io::parse_seed(*text, compare_seed_option.name);
  return options;
}

/// Only plans can keep a cap in every window, so they would bear a rule that their rivals do not.
Network without_duty_window(const Network& network, Frontend& frontend) {
  Radios radios = network.radios();
  if (radios.window_length() == nullptr && !radios.max_burst) return network;
  frontend.caution(
      "compare keeps the cap on duty over a whole run, and ignores the duty window and the longest "
      "burst");
  radios.duty_window.reset();
  radios.max_burst.reset();
  return network.with_radios_on_same_routes(radios);
}

ExitStatus compare_main(const Arguments& arguments, Frontend& frontend) {
  CompareOptions options = compare_options_of(arguments);
  const io::LoadMeasure shown = choice_of(arguments, measure_option, io::load_measure_names);
  const int threads = threads_of(arguments);
  frontend.open({Format::csv, Format::svg, Format::tex, Format::html}, inputs_of(arguments));
  const Network network = without_duty_window(network_of(arguments, frontend), frontend);
  warn_of_odd_burst(arguments, network, frontend);
  if (!network.radios().lossy()) options.conditions.burst.reset();
  if (options.schemes.empty() && options.conditions != Conditions{}) {
    frontend.caution(
        "--drift and --restarts are simulated only for the stream code, and --burst for the block "
        "codes "
        "too, so the other schemes are left out");
  }
  Comparison comparison = frontend.with_progress(
      threads, [&](const Execution& execution) { return compare(network, options, execution); });

  std::ptrdiff_t left_out = 0;
  for (const LoadCurve& curve : comparison.curves)
    left_out += std::ranges::count(curve.points, LoadOutcome::too_large, &LoadPoint::outcome);
  frontend.deliver(io::CompareReport{std::move(comparison), shown, frontend.cautions()});
  if (left_out > 0) {
    frontend.warn(fmt::format("{} of the points would pass the limit on work, and {} not simulated",
                              left_out, left_out == 1 ? "is" : "are"));
  }
  return ExitStatus::done;
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Each scheme's delay against load, by simulation",
          network_operand,
          with_condition_options(with_network_options(
              {compared_schemes_option, loads_option, arrivals_option, measure_option,
               packets_option, frame_error_option, compare_seed_option})),
          R"(  tandemcap compare gather:6 -o delay.svg
  tandemcap compare star:6 --scheme blind-aloha,tdma --rates 0.01,0.05 --arrivals poisson
)",
          compare_main};
}

}  // namespace tandemcap::commands
