#pragma once

#include <string>
#include <vector>

#include "commands/command.hpp"

namespace tandemcap::cli {

/// The script for bash that completes these commands, their options and their choices.
std::string bash_completion(const std::vector<commands::Command>& commands);

}  // namespace tandemcap::cli
