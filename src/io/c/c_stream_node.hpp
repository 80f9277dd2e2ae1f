#pragma once

#include <string>

#include "io/plan_report.hpp"

namespace tandemcap::io {

/// The node that `verify` runs and the plan's tables, in one C99 file.
std::string c_stream_node(const PlanSetting& setting, const StreamPlan& plan);

}  // namespace tandemcap::io
