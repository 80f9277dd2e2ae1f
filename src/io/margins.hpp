#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tandemcap/simulation/verification.hpp"

// Where a check has packets to spare, as all formats name those places.
namespace tandemcap::io {

/// The margin of a link, or of a steering node.
struct Margin {
  /// Such as "2->3" or "2->either side".
  std::string place;
  std::int64_t needed = 0;
  std::int64_t worst = 0;
  std::int64_t combinations = 0;
  bool attained = true;
  /// Under random sequences.
  std::optional<double> expected{};

  [[nodiscard]] std::int64_t spare() const { return worst - needed; }
  [[nodiscard]] std::string worst_text() const {
    return (attained ? "" : ">= ") + std::to_string(worst);
  }
};

std::vector<Margin> margins_of(const Topology& topology, const CodedRun& run);

/// What the margins count, without a full stop.
std::string margins_caption(const CodedRun& run);

}  // namespace tandemcap::io
