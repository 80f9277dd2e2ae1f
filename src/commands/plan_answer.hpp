#pragma once

#include <variant>

#include "commands/plan_options.hpp"

namespace tandemcap::commands {

using PlanAnswer = std::variant<io::PlanReport, io::FrontierReport, io::PlanRefusal>;

/// For a block code. Throws InputError if the payload is too small for the plan.
PlanAnswer answer_plan_question(const Arguments& arguments, const PlanQuestion& question);

}  // namespace tandemcap::commands
