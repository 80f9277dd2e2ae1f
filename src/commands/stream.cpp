#include "commands/stream.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "commands/inputs.hpp"
#include "commands/verify_options.hpp"
#include "io/stream_numbers.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::commands {
namespace {

constexpr std::array<Named<bool>, 2> code_is_stream{{{false, "block"}, {true, "stream"}}};

constexpr Option code_option{
    "--code", "C",
    "block, with guarantees, or stream: short delays on real clocks,\nand a node in C [default: "
    "block]",
    ValueKind::choice, names_in<code_is_stream>};
constexpr Option delivery_option{
    "--delivery", "P",
    "Stream: the share of each source's packets that must arrive\n[default: 99.9%]",
    ValueKind::number};
constexpr Option stream_window_option{
    "--window", "W",
    "Stream: the packets that a repair combines, up to 128\n[default: the least of 1, 2, 3, 4, 6, "
    "8, 12, ... that delivers]",
    ValueKind::integer};

/// What both commands can use, beside their own.
bool describes_the_run(std::string_view name) {
  const std::vector<Option> shared = with_condition_options(with_network_options({threads_option}));
  return std::ranges::count(shared, name, &Option::name) > 0;
}

std::vector<double> shares_of_largest(std::vector<double> weights) {
  const double largest = std::ranges::max(weights);
  for (double& weight : weights) weight /= largest;
  return weights;
}

struct StreamQuestion {
  io::StreamContext context;
  StreamRequest request;
  bool rates_given = false;
  std::string prefix;
};

StreamQuestion stream_question_of(const Arguments& arguments, Frontend& frontend) {
  PlanQuestion question = plan_question_of(arguments, frontend);
  question.setting.units.symbol_bytes = 1;
  const Network& network = question.setting.network;
  const io::Units& units = question.setting.units;
  warn_of_odd_burst(arguments, network, frontend);
  StreamSetting setting{.network = network,
                        .conditions = conditions_of(arguments),
                        .slot_seconds = units.slot_seconds,
                        .payload_bytes = units.payload_bytes};
  if (!network.radios().lossy()) setting.conditions.burst.reset();
  if (const auto text = arguments.value(delivery_option))
    setting.delivery = io::parse_delivery(*text, delivery_option.name);
  if (question.limit) setting.max_delay = question.limit->slots;
  setting.check_limits();
  StreamRequest request{
      setting,
      question.rates_given
          ? plan_request_of(arguments, question.setting, setting.header_bytes()).rates
          : shares_of_largest(direction_of(arguments, network)),
      integer_of<int>(arguments, stream_window_option, {1, limits::stream_window})};
  return {{std::move(setting), units, frontend.cautions()},
          std::move(request),
          question.rates_given,
          question.setting.prefix};
}

ExitStatus refuse_stream(const StreamQuestion& question,
                         const std::optional<TestedStreamPlan>& lower, Frontend& frontend) {
  frontend.withhold_files();
  frontend.deliver(io::report_undelivered(question.context,
                                          question.request.window.value_or(stream_windows.back()),
                                          question.rates_given, lower));
  return ExitStatus::refuted;
}

ExitStatus plan_stream_frontier(const Arguments& arguments, Frontend& frontend) {
  frontend.open({Format::csv, Format::svg, Format::tex}, inputs_of(arguments));
  const StreamQuestion question = stream_question_of(arguments, frontend);
  io::StreamFrontierReport report{question.context, {}};
  for (TestedStreamPlan& stop :
       frontend.with_progress(threads_of(arguments), [&](const Execution& execution) {
         return stream_frontier(
             question.request, question.rates_given ? std::optional(1.0) : std::nullopt, execution);
       })) {
    std::string command = plan_command_line(arguments, {frontier_option.name, direction_option.name,
                                                        rates_option.name}) +
                          " --rates " + io::rates_argument(stop.plan.rates);
    report.stops.push_back({std::move(stop), std::move(command)});
  }
  if (report.stops.empty()) return refuse_stream(question, std::nullopt, frontend);
  frontend.deliver(std::move(report));
  return ExitStatus::done;
}

}  // namespace

void refuse_block_options(const Arguments& arguments, const Command& command,
                          std::initializer_list<std::string_view> heeded) {
  for (const Option& option : command.options) {
    if (!arguments.has(option) || describes_the_run(option.name)) continue;
    if (std::ranges::count(heeded, option.name) > 0) continue;
    throw InputError(
        fmt::format("{} does not apply to a plan of the stream code; leave it out", option.name));
  }
}

void refuse_stream_pictures(const Arguments& arguments, std::string_view instead) {
  for (const std::string& path : arguments.values(output_option)) {
    const std::string extension = lower_case(std::filesystem::path(path).extension().string());
    if (extension != ".svg" && extension != ".html" && extension != ".tex") continue;
    throw InputError(fmt::format("-o {}: a plan of the stream code has no frames to draw; write {}",
                                 path, instead));
  }
}

std::vector<Option> with_stream_options(std::vector<Option> options) {
  options.insert(options.end(), {code_option, delivery_option, stream_window_option});
  return options;
}

bool asks_for_stream(const Arguments& arguments) {
  if (choice_of(arguments, code_option, code_is_stream)) return true;
  for (const Option& option : {delivery_option, stream_window_option}) {
    if (arguments.has(option))
      throw InputError(fmt::format("{} is for the stream code; add --code stream", option.name));
  }
  refuse_drift_and_restarts(arguments, "a block plan");
  return false;
}

ExitStatus plan_stream_main(const Arguments& arguments, Frontend& frontend) {
  refuse_block_options(
      arguments, plan_command(),
      {code_option.name, delivery_option.name, stream_window_option.name, rates_option.name,
       direction_option.name, frontier_option.name, async_option.name, "--max-delay",
       slot_option.name, "--payload", prefix_option.name});
  check_plan_options(arguments);
  if (arguments.has(frontier_option)) return plan_stream_frontier(arguments, frontend);
  refuse_stream_pictures(arguments, ".json, .csv or .h, or draw its --frontier");
  frontend.open({Format::csv, Format::c_header}, inputs_of(arguments));
  StreamQuestion question = stream_question_of(arguments, frontend);
  if (frontend.wants(Format::c_header)) io::require_payload(question.context.setting);

  const auto search = [&](const auto& work) {
    return frontend.with_progress(threads_of(arguments), work);
  };
  std::optional<TestedStreamPlan> found = search([&](const Execution& execution) {
    return question.rates_given ? plan_stream(question.request, execution)
                                : fastest_stream(question.request, {}, execution);
  });
  if (!found && !question.rates_given) return refuse_stream(question, std::nullopt, frontend);
  if (!found) {
    const auto lower = search([&](const Execution& execution) {
      return fastest_stream(question.request, 0.99, execution);
    });
    return refuse_stream(question, lower, frontend);
  }
  question.context.warnings = frontend.cautions();
  frontend.deliver(io::StreamPlanReport{std::move(question.context), std::move(found->plan),
                                        std::move(found->measures), !question.rates_given,
                                        question.prefix});
  return ExitStatus::done;
}

}  // namespace tandemcap::commands
