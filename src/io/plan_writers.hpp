#pragma once

#include <string>

#include "io/plan_report.hpp"
#include "tandemcap/io/writers.hpp"

/// The results of `plan`, as writers.hpp has the others.
namespace tandemcap::io {

std::string to_text(const PlanReport& report, const TextStyle& style = {});

std::string to_json(const PlanReport& report);
std::string to_json(const FrontierReport& report);
std::string to_json(const PlanRefusal& refusal);

std::string to_csv(const PlanReport& report);

/// A plan is drawn node by node, and a frontier as rate against delay.
std::string to_svg(const PlanReport& report);
std::string to_svg(const FrontierReport& report);
std::string to_tex(const FrontierReport& report);

/// C99 that needs no library and no heap. For a block code it carries the schedule, and not the
/// codec. For the stream code it is the node that `verify` runs, with the plan's tables.
std::string to_c_header(const PlanReport& report);
/// Throws InputError unless it confirmed a plan of the stream code.
std::string to_c_header(const Verification& verification);
/// Throws InputError if the setting has none, and so cannot be exported.
void require_payload(const StreamSetting& setting);

}  // namespace tandemcap::io
