#pragma once

#include <string>

#include "tandemcap/region/rate_report.hpp"

// What the text of `rate` says beside its tables. A part that does not apply is empty.
namespace tandemcap::io {

bool equal_rates(const RateReport& report);

/// The answer: the capacity, the code that reaches it, and what holds it down.
std::string capacity_text(const RateReport& report);
/// What each impairment costs, and where the cap binds.
std::string radio_text(const RateReport& report);
/// What a common clock would gain.
std::string common_clock_text(const RateReport& report);
/// What the search for routes gained, and the routes.
std::string routes_text(const RateReport& report);
std::string schedules_text(const RateReport& report);
std::string idle_effort_text(const RateReport& report);

}  // namespace tandemcap::io
