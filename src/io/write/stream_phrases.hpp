#pragma once

#include <string>
#include <vector>

#include "io/stream_report.hpp"

// Wording and figures that the formats of a stream plan share.
namespace tandemcap::io {

/// Such as "99.987%". It is rounded down, so that only all is 100%.
std::string delivery_text(double share);

/// The lines on the network, its radios and the conditions.
std::vector<std::string> stream_setting_lines(const StreamContext& context);
/// The same for a terminal.
std::string stream_setting_text(const StreamContext& context);

/// Sentences on the code, the packets and the aims.
std::vector<std::string> stream_facts(const StreamContext& context, const StreamPlan& plan);

}  // namespace tandemcap::io
