#pragma once

#include "commands/command.hpp"

namespace tandemcap::cli {

/// Runs the command that the words name, or prints the help. Throws InputError for bad usage.
commands::ExitStatus dispatch(std::vector<commands::Command> commands,
                              const std::vector<std::string>& words);

}  // namespace tandemcap::cli
