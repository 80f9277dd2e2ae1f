#include "tandemcap/region/scheme.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tandemcap/core/error.hpp"

namespace tandemcap {

std::span<const SchemeTraits> scheme_table() {
  constexpr bool acknowledged = true;
  constexpr bool hollow = true;
  using enum Marker::Shape;
  // clang-format off
  static const std::vector<SchemeTraits> table{
      {Scheme::outer, "outer", "outer bound", Clock::slots, false,
       Sharing::by_link, std::nullopt,
       {"777777", {12, 3}, '=', 90, 0.75, Marker{square, hollow}}},
      {Scheme::nested, "nested", "nested coding", Clock::slots, false,
       Sharing::nested, NodeKind::block,
       {"0072B2", {6, 2}, '*', 34, 1, Marker{square}}},
      {Scheme::capacity, "capacity", "capacity", Clock::slots, false,
       Sharing::by_link, NodeKind::block,
       {"000000", {}, '#', 39, 1.25, Marker{circle}}},
      {Scheme::nc_aloha, "nc-aloha", "network-coded ALOHA", Clock::slots, acknowledged,
       Sharing::xor_pairs, NodeKind::aloha,
       {"D55E00", {5, 1.5, 1, 1.5}, 'x', 31, 1, Marker{triangle_up}}},
      {Scheme::slotted_aloha, "slotted-aloha", "slotted ALOHA", Clock::slots, acknowledged,
       Sharing::in_turn, NodeKind::aloha,
       {"009E73", {3, 2}, '+', 32, 1, Marker{triangle_down, hollow}}},
      {Scheme::pure_aloha, "pure-aloha", "pure ALOHA", Clock::none, acknowledged,
       Sharing::in_turn, NodeKind::aloha,
       {"CC79A7", {1, 1.5}, '.', 35, 1, Marker{diamond}}},
      {Scheme::blind_aloha, "blind-aloha", "blind ALOHA", Clock::slots, false,
       std::nullopt, NodeKind::aloha,
       {"882255", {1, 1, 1, 3}, ':', 95, 1, Marker{diamond, hollow}}},
      {Scheme::tdma, "tdma", "TDMA", Clock::common, false,
       Sharing::in_turn, NodeKind::tdma,
       {"E69F00", {4, 1, 4, 4}, 't', 33, 1, Marker{triangle_up, hollow}}},
      {Scheme::nc_tdma, "nc-tdma", "network-coded TDMA", Clock::common, false,
       Sharing::xor_pairs, NodeKind::tdma,
       {"56B4E9", {8, 2, 1, 2, 1, 2}, 'n', 36, 1, Marker{triangle_down}}},
      {Scheme::stream, "stream", "stream code", Clock::none, false,
       std::nullopt, NodeKind::stream,
       {"332288", {8, 1.5, 3, 1.5}, 's', 94, 1, Marker{pentagon}}}};
  // clang-format on
  return table;
}

const SchemeTraits& traits_of(Scheme scheme) {
  return *std::ranges::find(scheme_table(), scheme, &SchemeTraits::scheme);
}

void check_rows(Scheme scheme) {
  if (has_rows(scheme)) return;
  throw InputError(fmt::format(
      "{} has no formula for its rate; 'tandemcap compare' simulates it{}", name_of(scheme),
      scheme == Scheme::stream ? ", and 'tandemcap plan --code stream' plans it" : ""));
}

std::vector<Named<Scheme>> scheme_names(bool (*wanted)(Scheme)) {
  std::vector<Named<Scheme>> names;
  for (const SchemeTraits& row : scheme_table()) {
    if (wanted == nullptr || wanted(row.scheme)) names.push_back({row.scheme, row.name});
  }
  return names;
}

std::vector<Scheme> all_schemes() {
  std::vector<Scheme> schemes;
  for (const SchemeTraits& row : scheme_table()) {
    if (row.sharing && row.clock != Clock::common && row.scheme != Scheme::capacity)
      schemes.push_back(row.scheme);
  }
  return schemes;
}

}  // namespace tandemcap
