#pragma once

#include <string_view>
#include <vector>

#include "region/rows/aloha_mix.hpp"

namespace tandemcap::io {

/// A kind of relayed packet, as a column of text and as a key of JSON.
struct RelayedKind {
  std::string_view heading;
  std::string_view key;
  double (*share)(const AlohaMix&) = nullptr;
};

/// Those that an ALOHA scheme has on this network.
inline std::vector<RelayedKind> relayed_kinds(const Network& network, Scheme scheme) {
  const bool xors = traits_of(scheme).sharing == Sharing::xor_pairs;
  std::vector<RelayedKind> kinds;
  if (xors) kinds.push_back({"XOR", "coded", [](const AlohaMix& mix) { return mix.coded; }});
  if (!network.topology().is_line()) {
    kinds.push_back({"relayed", "relayed", [](const AlohaMix& mix) { return mix.forwarded; }});
  } else if (!xors) {
    kinds.push_back({"left", "left", [](const AlohaMix& mix) { return mix.relayed.left; }});
    kinds.push_back({"right", "right", [](const AlohaMix& mix) { return mix.relayed.right; }});
  }
  return kinds;
}

}  // namespace tandemcap::io
