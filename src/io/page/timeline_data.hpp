#pragma once

#include "io/page/data.hpp"
#include "io/plan_report.hpp"
#include "tandemcap/simulation/verification.hpp"

namespace tandemcap::io {

/// The whole trace of a check that has one.
Data trial_data(const Network& network, const Check& check);

/// The sequences and the links of a plan, from which a page works out who hears whom.
Data schedule_data(const PlanReport& report);

}  // namespace tandemcap::io
