#pragma once

#include <string>

#include "io/plan_report.hpp"

namespace tandemcap::io {

/// C that defines `tandemcap_sends`, and the table behind it. It needs TANDEMCAP_NODES,
/// TANDEMCAP_PERIOD and TANDEMCAP_STRETCH.
std::string c_schedule(const Topology& topology, const Plan& plan);

}  // namespace tandemcap::io
