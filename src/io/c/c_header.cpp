#include <fmt/format.h>

#include "core/random.hpp"
#include "io/c/c_schedule.hpp"
#include "io/c/c_stream_node.hpp"
#include "io/c/c_text.hpp"
#include "io/phrases.hpp"
#include "io/plan_phrases.hpp"
#include "io/plan_writers.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/version.hpp"

namespace tandemcap::io {
namespace {

std::string source_line(const PlanReport& report, int j) {
  const Source& source = report.setting.network.sources()[j];
  const Units& units = report.setting.units;
  return fmt::format("Source {}{} at node {}: {} a frame, {} {}, worst delay {}.", j + 1,
                     source.name.empty() ? "" : " \"" + shortened(source.name, 200) + '"',
                     shortened(report.setting.network.topology().name_of(source.from), 60),
                     counted(report.plan.packets[j] * report.plan.lanes(), "packet"),
                     figure(rate_in_units(report.rates[j], units, report.promises.header_bytes)),
                     rate_unit(units), slots_text(report.promises.delay_slots[j], units));
}

/// Every line ends in a full stop or a word of our own, so that no backslash joins it to the next.
std::string opening_comment(const PlanReport& report) {
  const Network& network = report.setting.network;
  std::vector<std::string> lines{
      fmt::format("Written by tandemcap {} for {}.", version(), network_summary(network)), "",
      "This file carries the schedule and not the codec. It says when a node sends. The rates and",
      "delays below hold only if the firmware also fills those slots with the plan's code.", ""};
  if (const std::string radios = radios_summary(network.radios()); !radios.empty())
    lines.push_back("Radios: " + radios + '.');
  for (std::string& fact : plan_facts(report)) lines.push_back(std::move(fact));
  for (const std::string& warning : report.warnings) lines.push_back("Warning: " + warning + '.');
  lines.emplace_back();
  for (int j = 0; j < network.source_count(); ++j) lines.push_back(source_line(report, j));
  std::string text = "/*\n";
  for (const std::string& line : lines)
    text += line.empty() ? " *\n" : " * " + c_comment_text(line) + '\n';
  return text + " */\n";
}

constexpr std::string_view constants = R"(#define TANDEMCAP_NODES {nodes}
/* The slots {repeat}, guard slots included. */
#define TANDEMCAP_PERIOD {period}
/* The slots of one frame of the code. */
#define TANDEMCAP_FRAME {frame}
/* 1 where the nodes share a slot clock. */
#define TANDEMCAP_STRETCH {stretch}

)";

/// The same file may be included twice. Another one under the same names must not pass unnoticed.
constexpr std::string_view guarded = R"(#ifdef TANDEMCAP_SCHEDULE_H
#if !defined(TANDEMCAP_SCHEDULE_ID) || TANDEMCAP_SCHEDULE_ID != {id:#010x}UL
#error "another plan's header has these names; export one of the two with --prefix NAME"
#endif
#else
#define TANDEMCAP_SCHEDULE_H
#define TANDEMCAP_SCHEDULE_ID {id:#010x}UL

{code}
#endif
)";

std::uint32_t fingerprint_of(std::string_view code) {
  Random hash(0);
  for (const char c : code) hash = hash.stream(static_cast<unsigned char>(c));
  return static_cast<std::uint32_t>(hash.next());
}

}  // namespace

std::string to_c_header(const PlanReport& report) {
  if (report.stream) return c_stream_node(report.setting, report.stream->plan);
  const Plan& plan = report.plan;
  const std::string code =
      fmt::format(
          fmt::runtime(constants), fmt::arg("nodes", plan.schedule.node_count()),
          fmt::arg("repeat", plan.schedule.random ? "of a frame, since no pattern repeats"
                                                  : "after which every node's pattern repeats"),
          fmt::arg("period", plan.schedule.period * plan.stretch), fmt::arg("frame", plan.slots()),
          fmt::arg("stretch", plan.stretch)) +
      c_schedule(report.setting.network.topology(), plan);
  return opening_comment(report) +
         with_prefix(fmt::format(fmt::runtime(guarded), fmt::arg("id", fingerprint_of(code)),
                                 fmt::arg("code", code)),
                     report.setting.prefix);
}

}  // namespace tandemcap::io
