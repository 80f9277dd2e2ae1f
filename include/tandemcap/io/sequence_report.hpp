#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tandemcap/network/network.hpp"
#include "tandemcap/sequence/distribution.hpp"
#include "tandemcap/sequence/families.hpp"

namespace tandemcap::io {

struct SequenceReport {
  Schedule schedule;
  /// Present if the sequences were checked.
  std::optional<Census> census{};
  /// The interference that they were built or checked for.
  int reach = 1;
  std::optional<PublishedFamily> family{};
  /// If present, the census is of the links that its routes cross. Else the nodes are on a line.
  std::optional<Network> network{};
  /// One for each link of the census, or none.
  std::vector<CountDistribution> distributions{};
  /// That of the samples among them.
  std::uint64_t seed = 1;
  std::vector<std::vector<std::int64_t>> cross_correlations{};
  /// True if only the links were counted, so that a violation is a link whose count varies.
  bool by_links = false;
  std::vector<std::string> warnings{};

  /// For their names: the network's, or those of the line.
  [[nodiscard]] Topology nodes() const;
  [[nodiscard]] bool sampled() const;
  /// On a line every link is counted, but a node that never sends is no user.
  [[nodiscard]] bool has_user(const CountRange& link) const;
  /// Of a check. Each is empty if it is neither proved nor refuted.
  [[nodiscard]] std::optional<bool> shift_invariant() const;
  [[nodiscard]] std::optional<bool> every_user_sure_of_packet() const;
};

/// A row for each link and count of a check; else a row of 0s and 1s for each node.
std::string to_csv(const SequenceReport& report);

}  // namespace tandemcap::io
