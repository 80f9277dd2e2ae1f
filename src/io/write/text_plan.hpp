#pragma once

#include <string>

#include "io/plan_report.hpp"

namespace tandemcap::io {

/// The lines on the network and its radios that every text of `plan` begins with. The remark ends
/// the first.
std::string setting_text(const PlanSetting& setting, std::string_view remark = {});

}  // namespace tandemcap::io
