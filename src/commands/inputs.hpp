#pragma once

#include "commands/options.hpp"

// Options that amend a network, beside the radio options of options.hpp.
namespace tandemcap::commands {

inline constexpr Option duty_window_option{
    "--duty-window", "TIME",
    "Keep --max-duty in every window of this length: slots, or a time\nsuch as 1h [default: over "
    "a period]"};

}  // namespace tandemcap::commands
