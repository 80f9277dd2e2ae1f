#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "tandemcap/core/fraction.hpp"
#include "tandemcap/region/boundary.hpp"
#include "tandemcap/region/sweep.hpp"

/// The one place where text becomes numbers. Digits are always decimal, nothing is rounded to fit,
/// and `place` begins the message of the InputError that anything else gets.
namespace tandemcap::io {

/// Both ends are included.
struct IntegerRange {
  std::int64_t least = 0;
  std::int64_t most = 0;
};

std::int64_t parse_integer(std::string_view text, std::string_view place, IntegerRange range);
std::uint64_t parse_seed(std::string_view text, std::string_view place);

/// Finite: "0.25", "1e-3" or "4/27".
double parse_real(std::string_view text, std::string_view place);
/// As `parse_real`, or a percentage such as "1%".
double parse_share(std::string_view text, std::string_view place);
/// Exact and in lowest terms: "0.3333" is 3333/10000.
Fraction parse_fraction(std::string_view text, std::string_view place);

/// The items between commas, trimmed. None may be empty.
std::vector<std::string_view> split_list(std::string_view text, std::string_view place);

/// Where no sound value is above 1, "0,25" is known for a decimal comma, and refused.
enum class Magnitude { any, up_to_one };

std::vector<double> parse_reals(std::string_view text, std::string_view place, Magnitude magnitude);
std::vector<Fraction> parse_fractions(std::string_view text, std::string_view place,
                                      Magnitude magnitude);

/// "1+2,3": sources are counted from 1 in the text.
std::vector<Axis> parse_axes(std::string_view text, std::string_view place);
/// "2..50", or one length.
LengthRange parse_lengths(std::string_view text, std::string_view place);

}  // namespace tandemcap::io
