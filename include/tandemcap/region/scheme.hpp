#pragma once

#include "tandemcap/core/names.hpp"

namespace tandemcap {

enum class Scheme {
  outer,          ///< no schedule without feedback does better
  nested,         ///< protocol sequences with nested Reed-Solomon coding
  nc_aloha,       ///< slotted ALOHA whose relays XOR opposite flows
  slotted_aloha,  ///< uncoded
  pure_aloha      ///< uncoded, in continuous time
};

inline constexpr std::array<Named<Scheme>, 5> scheme_names{
    {{Scheme::outer, "outer"},
     {Scheme::nested, "nested"},
     {Scheme::nc_aloha, "nc-aloha"},
     {Scheme::slotted_aloha, "slotted-aloha"},
     {Scheme::pure_aloha, "pure-aloha"}}};

inline std::string_view name_of(Scheme scheme) { return name_in(scheme_names, scheme); }

inline std::vector<Scheme> all_schemes() {
  std::vector<Scheme> schemes;
  schemes.reserve(scheme_names.size());
  for (const auto& row : scheme_names) schemes.push_back(row.value);
  return schemes;
}

constexpr bool is_aloha(Scheme scheme) {
  return scheme != Scheme::outer && scheme != Scheme::nested;
}

}  // namespace tandemcap
