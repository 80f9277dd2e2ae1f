#pragma once

#include "io/draw/network_picture.hpp"

namespace tandemcap::io {

/// Puts each node's name inside it if it fits, and otherwise beside it with its duty factor, where
/// they cover no other node or label and cross the fewest routes. Bottlenecks and destinations
/// choose first. What finds no room is left out.
void place_labels(NetworkPicture& picture);

}  // namespace tandemcap::io
