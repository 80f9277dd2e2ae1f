#include "io/write/stream_phrases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/strings.hpp"
#include "io/write/table.hpp"

namespace tandemcap::io {
namespace {

std::string stream_aim_text(const StreamContext& context) {
  const StreamSetting& setting = context.setting;
  std::string text = fmt::format("{:.8g}% of each source's packets", 100 * setting.delivery);
  if (!setting.max_delay) return text;
  return text + ", with a 99th percentile of at most " +
         slots_text(*setting.max_delay, context.units);
}

}  // namespace

std::string delivery_text(double share) {
  return fmt::format("{:.7g}%", std::floor(share * 1e6 + 1e-6) / 1e4);
}

std::vector<std::string> stream_setting_lines(const StreamContext& context) {
  const Network& network = context.setting.network;
  std::vector<std::string> lines{network_summary(network)};
  if (const std::string radios = radios_summary(network.radios()); !radios.empty())
    lines.push_back("Radios: " + radios);
  const std::string conditions = conditions_summary(context.setting.conditions);
  if (!conditions.empty()) lines.push_back("Conditions: " + conditions);
  return lines;
}

std::string stream_setting_text(const StreamContext& context) {
  std::string text;
  for (const std::string& line : stream_setting_lines(context)) text += paragraph(line);
  return text;
}

std::vector<std::string> stream_facts(const StreamContext& context, const StreamPlan& plan) {
  const StreamSetting& setting = context.setting;
  return {fmt::format("The stream code, with a window of {}. It needs no clock in common, and no "
                      "feedback.",
                      counted(plan.window, "packet")),
          setting.payload_bytes
              ? fmt::format("A packet of {} bytes has {} of data, beside a header of {}.",
                            *setting.payload_bytes, setting.data_bytes(), setting.header_bytes())
              : fmt::format("A packet's header takes {} bytes.", setting.header_bytes()),
          fmt::format("It is to deliver {}.", stream_aim_text(context))};
}

std::string rates_argument(const std::vector<double>& rates) {
  const bool alike = std::ranges::count(rates, rates.front()) == std::ssize(rates);
  return alike ? fmt::format("{}", rates.front()) : fmt::format("{}", fmt::join(rates, ","));
}

StreamRefusal report_undelivered(StreamContext context, int widest_window, bool rates_given,
                                 const std::optional<TestedStreamPlan>& lower) {
  std::string reason =
      fmt::format("No plan was found that delivers {}, with a window of up to {}, at {}.",
                  stream_aim_text(context), widest_window,
                  !rates_given ? "any rate that was tried"
                  : lower      ? "these rates"
                               : "these rates or the lower ones that were tried");
  if (lower) {
    const std::vector<double>& rates = lower->plan.rates;
    reason += fmt::format(" --rates {} can be delivered", rates_argument(rates));
    if (const std::optional<double> slot = context.units.slot_seconds)
      reason += fmt::format(", which is a packet every {} from the fastest source",
                            duration_text(*slot / std::ranges::max(rates)));
    reason += '.';
    return {std::move(context), std::move(reason), lower->plan.rates};
  }
  const StreamSetting& setting = context.setting;
  reason += fmt::format(
      " Try {}{}{}a lower --delivery.", setting.max_delay ? "a longer --max-delay, or " : "",
      setting.conditions.restarts > 0 ? "fewer --restarts, or " : "",
      widest_window < limits::stream_window ? fmt::format("--window {}, or ", limits::stream_window)
                                            : "");
  return {std::move(context), std::move(reason)};
}

}  // namespace tandemcap::io
