#pragma once

#include <functional>
#include <optional>

#include "tandemcap/plan/choice.hpp"
#include "tandemcap/plan/duty_window.hpp"

namespace tandemcap {

/// Finds a plan with a slot clock, for rates that are raised to make up for this stretch. The
/// bounds are on its lengths before stretching.
using UnstretchedSource = std::function<std::optional<Plan>(int stretch, const PlanBounds& bounds)>;

/// The stretch and the plan with the shortest frame on the channel. `headroom` is the most by which
/// the rates could be raised at all.
///
/// A larger stretch wastes less, so it leaves room for a shorter plan. One search at the top of a
/// range of stretches therefore bounds the whole range, which is halved until it cannot win. A duty
/// window breaks that order, since a larger stretch makes longer bursts, so there a range whose top
/// fails is halved too.
std::optional<Plan> search_stretches(const UnstretchedSource& source, double headroom,
                                     const PlanBounds& bounds, const DutyRule& duty_rule = {});

}  // namespace tandemcap
