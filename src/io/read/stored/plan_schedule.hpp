#pragma once

#include "io/read/text/json_field.hpp"
#include "tandemcap/plan/plan.hpp"

namespace tandemcap::io {

/// Throws InputError unless the list has `count` items, one for each `noun`.
void check_length(const Field& list, int count, std::string_view noun);

/// From a plan's "period", "sequences", "duty_factors" and any "random", which must agree.
Schedule read_plan_schedule(const Field& root, int nodes);

/// For a file that does not say.
PlanFamily family_of(const Schedule& schedule);

}  // namespace tandemcap::io
