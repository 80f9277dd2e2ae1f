#pragma once

#include "tandemcap/core/names.hpp"
#include "tandemcap/network/network.hpp"

namespace tandemcap {

/// Networks that exist for every line length M.
enum class Family {
  two_way,    ///< 1 to M, and M to 1
  one_way,    ///< 1 to M
  gather,     ///< each of 1..M-1 to M
  all_to_all  ///< each node to every other; only the ends are listed, as the rest are on the way
};

inline constexpr std::array<Named<Family>, 4> family_names{{{Family::two_way, "two-way"},
                                                            {Family::one_way, "one-way"},
                                                            {Family::gather, "gather"},
                                                            {Family::all_to_all, "all-to-all"}}};

Network make_preset(Family family, int nodes);

/// The paper's Example 2: five nodes, of which the second and the fourth send to both ends.
Network multicast_example();

}  // namespace tandemcap
