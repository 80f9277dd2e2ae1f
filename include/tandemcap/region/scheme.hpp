#pragma once

#include "tandemcap/core/names.hpp"

namespace tandemcap {

enum class Scheme {
  outer,          ///< no schedule without feedback does better
  nested,         ///< protocol sequences with nested Reed-Solomon coding
  nc_aloha,       ///< slotted ALOHA whose relays XOR opposite flows
  slotted_aloha,  ///< uncoded
  pure_aloha,     ///< uncoded, in continuous time
  capacity,       ///< the best that any schedule and code can do without feedback
  tdma,           ///< the best schedule on a common clock
  nc_tdma         ///< the same, with relays that XOR opposite flows
};

/// What the nodes must agree on.
enum class Clock { none, slots, common };

/// How a node's flows share its packets.
enum class Sharing {
  by_link,   ///< each link carries what crosses it, as if the others were not there
  nested,    ///< a neighbour decodes all that the node sends, less what came from itself
  in_turn,   ///< one flow at a time
  xor_pairs  ///< the same, but opposite flows between two neighbours travel together
};

struct SchemeTraits {
  Scheme scheme = Scheme::outer;
  std::string_view name;
  Clock clock = Clock::slots;
  Sharing sharing = Sharing::by_link;
  /// A sender learns at once, and for free, whether its packet arrived.
  bool feedback = false;
};

/// In the order in which users see them.
inline constexpr std::array<SchemeTraits, 8> scheme_table{
    {{Scheme::capacity, "capacity", Clock::slots, Sharing::by_link},
     {Scheme::outer, "outer", Clock::slots, Sharing::by_link},
     {Scheme::nested, "nested", Clock::slots, Sharing::nested},
     {Scheme::nc_aloha, "nc-aloha", Clock::slots, Sharing::xor_pairs, true},
     {Scheme::slotted_aloha, "slotted-aloha", Clock::slots, Sharing::in_turn, true},
     {Scheme::pure_aloha, "pure-aloha", Clock::none, Sharing::in_turn, true},
     {Scheme::tdma, "tdma", Clock::common, Sharing::in_turn},
     {Scheme::nc_tdma, "nc-tdma", Clock::common, Sharing::xor_pairs}}};

constexpr const SchemeTraits& traits_of(Scheme scheme) {
  std::size_t row = 0;
  while (scheme_table.at(row).scheme != scheme) ++row;
  return scheme_table[row];
}

constexpr std::string_view name_of(Scheme scheme) { return traits_of(scheme).name; }
constexpr bool is_aloha(Scheme scheme) { return traits_of(scheme).feedback; }
constexpr bool is_tdma(Scheme scheme) { return traits_of(scheme).clock == Clock::common; }

/// The chance q that a node with duty factor f spares a packet: 1 - f, or exp(-2 f).
enum class Timing { slotted, continuous };

constexpr Timing timing_of(Scheme scheme) {
  return traits_of(scheme).clock == Clock::none ? Timing::continuous : Timing::slotted;
}

/// Consecutive rows of the table, for `parse_name`.
template <std::size_t First, std::size_t Count>
constexpr std::array<Named<Scheme>, Count> named_schemes() {
  std::array<Named<Scheme>, Count> names{};
  for (std::size_t i = 0; i < Count; ++i)
    names[i] = {scheme_table[First + i].scheme, scheme_table[First + i].name};
  return names;
}

/// The five that a result lists by default; those with the capacity; and the whole table.
inline constexpr auto scheme_names = named_schemes<1, 5>();
inline constexpr auto every_scheme_name = named_schemes<0, 6>();
inline constexpr auto any_scheme_name = named_schemes<0, scheme_table.size()>();

/// Those of `scheme_names`.
inline std::vector<Scheme> all_schemes() {
  std::vector<Scheme> schemes;
  schemes.reserve(scheme_names.size());
  for (const auto& row : scheme_names) schemes.push_back(row.value);
  return schemes;
}

}  // namespace tandemcap
