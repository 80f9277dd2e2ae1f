#pragma once

#include <span>
#include <vector>

#include "tandemcap/network/network.hpp"
#include "tandemcap/region/scheme.hpp"

namespace tandemcap {

/// What an ALOHA node sends when it transmits: the paper's probabilities p. They sum to 1, or are
/// all 0 at a node with nothing to send. Off lines there are no sides, so the parts by side are 0.
struct AlohaMix {
  /// A packet of one of its own sources. On a line the three parts are by who demands the source.
  double own_both = 0;
  BySide<double> own;
  /// An uncoded relayed packet; 0 under network coding.
  BySide<double> relayed;
  /// The XOR of a relayed packet for each of two neighbours; 0 without network coding. On a line it
  /// includes what is relayed with nothing to pair it with.
  double coded = 0;
  /// An uncoded relayed packet, off lines.
  double forwarded = 0;

  [[nodiscard]] double source() const { return own_both + own.left + own.right; }
};

/// Gives each kind of packet the share of its node's transmissions that it needs at these rates. On
/// a line, left is toward the start of its `line_order`.
std::vector<AlohaMix> aloha_mixes(const Network& network, Scheme scheme,
                                  std::span<const double> rates,
                                  std::span<const double> duty_factors);

}  // namespace tandemcap
