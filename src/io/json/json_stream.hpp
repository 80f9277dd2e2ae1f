#pragma once

#include "io/json/json_parts.hpp"
#include "io/plan_report.hpp"

// The fields that only the stream code has.
namespace tandemcap::io {

/// What each result of `plan` holds after its header.
void add_stream_aims(const PlanSetting& setting, Json& document);
void add_stream_plan(const PlanSetting& setting, const StreamPlan& plan,
                     const std::optional<StreamMeasures>& measures, Json& value);
Json stream_frontier_json(const FrontierReport& report);
/// What a check holds beside its verdict and its rates.
void add_stream_run(const StreamRun& run, Json& value);

}  // namespace tandemcap::io
