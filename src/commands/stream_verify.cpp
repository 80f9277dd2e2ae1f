#include <cstdint>
#include <optional>
#include <utility>

#include "commands/inputs.hpp"
#include "commands/stream.hpp"
#include "commands/verify_options.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::commands {
namespace {

/// Whether packets fare alike in both, whatever rules they are held to.
bool same_channel(const StreamSetting& one, const StreamSetting& other) {
  return one.conditions == other.conditions &&
         one.network.radios().interference == other.network.radios().interference &&
         one.network.link_losses() == other.network.link_losses();
}

}  // namespace

std::optional<ExitStatus> verify_if_stream(const Arguments& arguments, const io::Document& plan,
                                           Frontend& frontend) {
  std::optional<io::StreamPlanReport> report = [&] {
    ShownWarnings warnings(frontend);
    return io::read_stream_plan(plan, warnings);
  }();
  if (!report) return std::nullopt;
  refuse_block_options(arguments, verify_command(),
                       {plan_file_option.name, seed_option.name, trials_option.name,
                        async_option.name, slot_option.name});
  refuse_stream_pictures(arguments, ".json, .csv or .h");
  frontend.open({Format::csv, Format::c_header}, inputs_of(arguments, {plan_file_option}));

  StreamSetting& setting = report->context.setting;
  const StreamSetting as_planned = setting;
  setting.network = apply_radio_options(arguments, setting.network, frontend);
  setting.conditions = conditions_of(arguments, setting.conditions);
  if (!setting.network.radios().lossy()) setting.conditions.burst.reset();
  if (const auto text = arguments.value(slot_option))
    report->context.units.slot_seconds = setting.slot_seconds =
        io::parse_slot(*text, slot_option.name);
  if (frontend.wants(Format::c_header)) io::require_payload(setting);
  warn_of_odd_burst(arguments, setting.network, frontend);
  StreamRunOptions options{.overclaims = report->overclaims};
  // What the plan measured is a claim only about the channel that it was made for.
  if (same_channel(setting, as_planned)) options.stated = report->stated;
  if (const auto text = arguments.value(seed_option))
    options.seed = io::parse_seed(*text, seed_option.name);
  options.trials = integer_of<std::int64_t>(arguments, trials_option, {1, limits::trials});
  Check check = frontend.with_progress(threads_of(arguments), [&](const Execution& execution) {
    return verify(setting, report->plan, options, execution);
  });
  const Verdict verdict = check.verdict;
  if (verdict != Verdict::confirmed && frontend.wants(Format::c_header)) frontend.withhold_files();
  report->context.warnings = frontend.cautions();
  frontend.deliver(io::StreamVerification{std::move(report->context), std::move(report->plan),
                                          options.seed, std::move(check)});
  return exit_status_of(verdict);
}

}  // namespace tandemcap::commands
