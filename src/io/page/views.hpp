#pragma once

#include <string>

#include "io/compare_writers.hpp"
#include "io/plan_report.hpp"

/// What only a page shows of each result: its pictures, and the data for its script.
namespace tandemcap::io {

std::string view_markup(const RateReport& report);
/// A region from a file is traced afresh, since its points are only claims.
std::string view_markup(const Region& region);
std::string view_markup(const Sweep& sweep);
std::string view_markup(const SequenceReport& report);
/// Of a block code.
std::string view_markup(const PlanReport& report);
std::string view_markup(const FrontierReport& report);
/// Empty for one check without a trace.
std::string view_markup(const Verification& verification);
std::string view_markup(const CompareReport& report);

}  // namespace tandemcap::io
