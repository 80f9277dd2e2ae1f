#include <fmt/format.h>

#include <algorithm>

#include "io/read/json_parser.hpp"
#include "io/read/network_reader.hpp"
#include "io/read/plan_schedule.hpp"
#include "io/read/stored_units.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/io/stream_numbers.hpp"
#include "tandemcap/io/stream_report.hpp"
#include "tandemcap/region/point.hpp"

namespace tandemcap::io {
namespace {

bool says_stream(const Field& root, std::string_view key) {
  const std::optional<Field> field = root.find(key);
  return field && field->is_string() && lower_case(trimmed(field->text())) == "stream";
}

StreamContext read_stream_context(const Field& root, Warnings& warnings) {
  StreamContext context{{read_embedded_network(root, warnings)}, read_stored_units(root)};
  StreamSetting& setting = context.setting;
  context.units.symbol_bytes = 1;
  setting.payload_bytes = context.units.payload_bytes;
  if (const auto field = root.find("delivery"))
    setting.delivery = parse_delivery(field->numeral("a share"), field->place());
  if (const auto field = root.find("max_delay_slots"))
    setting.max_delay = parse_slots(field->numeral("a count of slots"), field->place(), {});
  if (const auto field = root.find("burst"))
    setting.conditions.burst = parse_burst(field->numeral("a count of packets"), field->place());
  if (const auto field = root.find("restarts"))
    setting.conditions.restarts = field->integer({0, limits::restarts});
  if (const auto field = root.find("drift")) {
    // A file holds a plain share, but may be edited to what the option takes.
    const std::string text = field->numeral("a share");
    double& drift = setting.conditions.drift;
    drift = text.ends_with('%') || lower_case(text).ends_with("ppm")
                ? parse_drift(text, field->place())
                : field->real();
    if (drift < 0 || drift > limits::drift) {
      field->reject(fmt::format("{} is out of range; give a share from 0 to {}, such as 4e-5",
                                drift, limits::drift));
    }
  }
  return context;
}

int read_block(const Field& duty_factor) {
  const std::string text = duty_factor.numeral("a fraction such as \"1/100\"");
  const Fraction duty = parse_fraction(text, duty_factor.place());
  if (duty.numerator == 0) return 0;
  if (duty.numerator == 1 && duty.denominator <= limits::stream_block)
    return static_cast<int>(duty.denominator);
  duty_factor.reject(
      fmt::format("{} is not one slot in a whole block; give 0, or 1/N with N up to {}",
                  in_quotes(text), limits::stream_block));
}

std::vector<StreamRole> read_roles(const Field& root, int nodes) {
  const Field duty_factors = root.at("duty_factors");
  const Field paces = root.at("paces");
  const Field repairs = root.at("repairs");
  for (const Field* list : {&duty_factors, &paces, &repairs}) check_length(*list, nodes, "node");
  std::vector<StreamRole> roles(nodes);
  for (int node = 0; node < nodes; ++node) {
    roles[node] = {read_block(duty_factors.item(node)),
                   paces.item(node).integer({0, StreamRole::full_pace}),
                   repairs.item(node).integer({0, limits::stream_repairs})};
  }
  return roles;
}

std::optional<DelayPercentiles> read_stated_delay(const Field& root) {
  const std::optional<Field> list = root.find("delay_percentiles");
  std::optional<DelayPercentiles> longest;
  for (std::size_t j = 0; list && j < list->size(); ++j) {
    const Field entry = list->item(j, "source");
    if (!entry.is_object()) continue;
    const auto longer = [&](std::string_view key, std::int64_t so_far) {
      constexpr double most = 1e18;
      return std::max(so_far,
                      static_cast<std::int64_t>(std::clamp(entry.at(key).real(), 0.0, most)));
    };
    const DelayPercentiles known = longest.value_or(DelayPercentiles{});
    longest = {longer("median", known.median), longer("p99", known.p99), longer("max", known.max)};
  }
  return longest;
}

/// An engineer sizes a device by these, and an edit of the window leaves them behind.
void warn_of_stale_sizes(const Field& root, const StreamSetting& setting, const StreamPlan& plan,
                         Warnings& warnings) {
  const auto check = [&](const Field& field, std::int64_t bytes) {
    if (field.real() >= static_cast<double>(bytes)) return true;
    warnings.add(fmt::format("{}: it states {} bytes, but the plan takes {}", field.place(),
                             field.real(), bytes));
    return false;
  };
  if (const auto header = root.find("header_bytes")) check(*header, setting.header_bytes());
  const std::optional<Field> buffers = root.find("buffer_bytes");
  if (!buffers || !setting.payload_bytes) return;
  check_length(*buffers, setting.network.node_count(), "node");
  const std::vector<std::int64_t> bytes = buffer_bytes(setting, plan);
  for (std::size_t node = 0; node < bytes.size(); ++node) {
    if (!check(buffers->item(node, "node"), bytes[node])) return;
  }
}

}  // namespace

std::optional<StreamPlanReport> read_stream_plan(const Document& document, Warnings& warnings) {
  // Most plans are not of this code, and some of those are long.
  if (lower_case(document.text()).find("stream") == std::string::npos) return std::nullopt;
  const nlohmann::json json = parse_json(document);
  const Field root(json, document.origin());
  const bool is_plan = file_kind(root) == "plan" || !root.find("format");
  if (!is_plan || !(says_stream(root, "code") || says_stream(root, "scheme"))) return std::nullopt;
  for (const std::string_view key : {"code", "scheme"}) {
    const std::optional<Field> field = root.find(key);
    if (!field || says_stream(root, key)) continue;
    field->reject(fmt::format("{} is not for a plan of the stream code; give \"stream\"",
                              in_quotes(field->text())));
  }
  if (root.find("frontier"))
    root.reject("this is a frontier, not one plan; run the \"command\" of one of its stops");
  if (root.find("reason")) root.reject("this only says why nothing fits; it holds no plan");
  // clang-format off
  root.warn_of_keys_beyond(
      {"format", "version", "generator", "$schema", "network", "bidirectional", "scheme", "code",
       "async", "drift", "burst", "restarts", "max_delay_slots", "slot_seconds", "payload_bytes",
       "header_bytes", "delivery", "warnings", "rates", "bits_per_second", "window", "duty_factors",
       "paces", "repairs", "queue", "buffer_bytes", "worst_window", "delay_percentiles", "tested",
       "window_slots", "longest_burst_slots"},
      warnings);
  // clang-format on
  StreamContext context = read_stream_context(root, warnings);
  const Network& network = context.setting.network;
  const Field rates = root.at("rates");
  StreamPlan plan{rates.reals(network.source_count(), "source"),
                  root.at("window").integer({1, limits::stream_window}),
                  root.at("queue").integer({1, limits::stream_queue}),
                  read_roles(root, network.node_count())};
  check_weights(network, plan.rates, rates.place());
  try {
    context.setting.check_limits();
    check_stream_plan(network, plan);
  } catch (const InputError& fault) {
    root.reject(fault.what());
  }
  warn_of_stale_sizes(root, context.setting, plan, warnings);
  return StreamPlanReport{.context = std::move(context),
                          .plan = std::move(plan),
                          .stated_delay = read_stated_delay(root)};
}

}  // namespace tandemcap::io
