#pragma once

#include <string>

#include "io/plan_report.hpp"
#include "tandemcap/io/results.hpp"

/// Each returns one interactive page that needs no other file and no network.
namespace tandemcap::io {

std::string to_html(const RateReport& report);
/// A region from a file is traced afresh, since its points are only claims.
std::string to_html(const Region& region);
std::string to_html(const Sweep& sweep);
/// It has a timeline if its one check has a trace.
std::string to_html(const Verification& verification);
std::string to_html(const PlanReport& report);
std::string to_html(const FrontierReport& report);

}  // namespace tandemcap::io
