#pragma once

#include "io/read/text/json_field.hpp"

namespace tandemcap::io {

/// A loss: a number, or text such as "10%".
double read_chance(const Field& field);

/// From the keys "loss", "interference", "max_duty", "duty_window" and "max_burst" of a network's
/// object.
Radios read_radios(const Field& object, int nodes);

}  // namespace tandemcap::io
