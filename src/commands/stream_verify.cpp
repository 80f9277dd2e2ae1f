#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <utility>

#include "commands/inputs.hpp"
#include "commands/stream.hpp"
#include "commands/verify_options.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::commands {
namespace {

/// A file may have been edited since its plan was tested.
void caution_of_stated_delays(const std::optional<DelayPercentiles>& stated,
                              const DelayPercentiles& measured, Frontend& frontend) {
  const auto far_above = [](std::int64_t found, std::int64_t claim) {
    return 2 * found > 3 * claim + 2;
  };
  if (!stated ||
      !(far_above(measured.median, stated->median) || far_above(measured.p99, stated->p99)))
    return;
  frontend.caution(
      fmt::format("the plan states a median delay of {} slots and a 99th percentile of {}, but "
                  "this run measured {} and {}",
                  stated->median, stated->p99, measured.median, measured.p99));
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
  setting.network = apply_radio_options(arguments, setting.network, frontend);
  setting.conditions = conditions_of(arguments, setting.conditions);
  if (!setting.network.radios().lossy()) setting.conditions.burst.reset();
  std::optional<double>& slot_seconds = report->context.units.slot_seconds;
  if (const auto text = arguments.value(slot_option))
    slot_seconds = io::parse_slot(*text, slot_option.name);
  setting.duty_window = stated_window(setting.network.radios(), slot_seconds);
  if (frontend.wants(Format::c_header)) io::require_payload(setting);
  warn_of_odd_burst(arguments, setting.network, frontend);
  StreamRunOptions options;
  if (const auto text = arguments.value(seed_option))
    options.seed = io::parse_seed(*text, seed_option.name);
  options.trials = integer_of<std::int64_t>(arguments, trials_option, {1, limits::trials});
  StreamCheck check =
      frontend.with_progress(threads_of(arguments), [&](const Execution& execution) {
        return verify(setting, report->plan, options, execution);
      });
  const Verdict verdict = check.verdict;
  caution_of_stated_delays(report->stated_delay, check.measures.slowest(), frontend);
  if (verdict != Verdict::confirmed && frontend.wants(Format::c_header)) frontend.withhold_files();
  report->context.warnings = frontend.cautions();
  frontend.deliver(io::StreamVerification{std::move(report->context), std::move(report->plan),
                                          options.seed, std::move(check)});
  return exit_status_of(verdict);
}

}  // namespace tandemcap::commands
