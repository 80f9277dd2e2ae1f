#pragma once

#include <cstdint>
#include <optional>

#include "tandemcap/core/names.hpp"
#include "tandemcap/sequence/sequence.hpp"

namespace tandemcap {

/// Published sequences for users who share one receiver. p is the least prime from the number of
/// users up, and user g, counted from 0, sends in the slots given.
enum class PublishedFamily {
  prime,           ///< j p + (g j mod p) for each j below p, in a period of p^2
  extended_prime,  ///< j (2p - 1) + (g j mod p) likewise, in a period of p (2p - 1)
  crt              ///< each t below p q with t = g (t mod q) modulo p
};

inline constexpr std::array<Named<PublishedFamily>, 3> published_family_names{
    {{PublishedFamily::prime, "prime"},
     {PublishedFamily::extended_prime, "extended-prime"},
     {PublishedFamily::crt, "crt"}}};

/// `q` is for `crt`, and is 2p - 1 by default. Throws InputError if it is a multiple of p, or if
/// the period passes the limit.
Schedule published_sequences(PublishedFamily family, int users, std::optional<std::int64_t> q = {});

}  // namespace tandemcap
