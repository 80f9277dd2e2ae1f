#include "fuzzer.hpp"
#include "io/network_draft.hpp"
#include "tandemcap/network/presets.hpp"

// A survey that is accepted gives every link a loss that a network may have.
void tandemcap::fuzz::try_input(const std::string& bytes) {
  const Network line = make_preset(Family::two_way, 3);
  io::Warnings warnings;
  const auto surveyed = accepted([&] {
    return io::with_survey(line, {bytes, "input"}, std::nullopt, warnings);
  });
  if (!surveyed) return;
  for (const double loss : surveyed->link_losses()) require(loss >= 0 && loss < 1);
}
