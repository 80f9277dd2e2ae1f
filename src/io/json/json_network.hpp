#pragma once

#include "io/json/json_parts.hpp"

namespace tandemcap::io {

/// Adds the keys from which `read_network` makes the same network.
Json add_network(Json value, const Network& network);

}  // namespace tandemcap::io
