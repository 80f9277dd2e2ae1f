#pragma once

#include "fuzzer.hpp"
#include "io/network_draft.hpp"
#include "tandemcap/io/writers.hpp"

namespace tandemcap::fuzz {

/// A network that is accepted, under options that its length picks, survives being written as JSON
/// and read again.
inline void try_graph(const std::string& bytes) {
  io::LinkOptions links;
  if (bytes.size() % 5 == 0) links.range = 60;
  if (bytes.size() % 4 < io::weights_names.size())
    links.weights = io::weights_names[bytes.size() % 4].value;
  const io::TrafficOptions traffic{.pattern = traffic_names[bytes.size() % 7 % 6].value,
                                   .drop_unreachable = true};
  io::Warnings warnings;
  const auto network = accepted([&] {
    return io::complete(io::read_draft({bytes, "input"}, links, warnings), traffic, warnings);
  });
  if (!network || network->node_count() > 100) return;
  require(io::read_network({io::to_json(*network), "output"}, warnings) == *network);
}

}  // namespace tandemcap::fuzz
