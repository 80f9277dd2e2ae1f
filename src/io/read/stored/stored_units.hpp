#pragma once

#include <fmt/format.h>

#include "io/read/text/json_field.hpp"
#include "io/units.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::io {

/// From a plan's "slot_seconds" and "payload_bytes".
inline Units read_stored_units(const Field& root) {
  Units units;
  if (const auto field = root.find("slot_seconds"))
    units.slot_seconds = parse_slot(fmt::format("{}s", field->real()), field->place());
  if (const auto field = root.find("payload_bytes"))
    units.payload_bytes = field->integer({1, limits::payload_bytes});
  return units;
}

}  // namespace tandemcap::io
