#include <algorithm>
#include <cmath>

#include "fuzzer.hpp"
#include "io/escape.hpp"
#include "io/numbers.hpp"
#include "tandemcap/io/readers.hpp"

// The parsers that accept a text agree on its value.
void tandemcap::fuzz::try_input(const std::string& bytes) {
  const auto real = accepted([&] { return io::parse_real(bytes, "real"); });
  const auto fraction = accepted([&] { return io::parse_fraction(bytes, "fraction"); });
  const auto whole = accepted([&] { return io::parse_integer(bytes, "whole", {-9999, 9999}); });
  const auto seed = accepted([&] { return io::parse_seed(bytes, "seed"); });
  require(!real || std::isfinite(*real));
  require(!fraction || (real && fraction->denominator > 0 &&
                        std::abs(fraction->value() - *real) <= 1e-12 * std::abs(*real)));
  require(!whole || fraction == Fraction{*whole, 1});
  require(!seed || real == static_cast<double>(*seed));

  accepted([&] { return io::parse_share(bytes, "share"); });
  accepted([&] { return io::parse_reals(bytes, "list", io::Magnitude::up_to_one); });
  accepted([&] { return io::parse_fractions(bytes, "list", io::Magnitude::any); });
  accepted([&] { return io::parse_duration(bytes, "duration"); });
  accepted([&] { return io::parse_axes(bytes, "axes"); });
  accepted([&] { return io::parse_lengths(bytes, "lengths"); });
  // Larger presets are sound, but slow to make.
  if (std::ranges::count_if(bytes, [](char byte) { return byte >= '0' && byte <= '9'; }) <= 2 &&
      bytes.find_first_of("eE", bytes.find(':')) == std::string::npos)
    accepted([&] { return io::find_preset(bytes); });
  require(io::printable(io::printable(bytes)) == io::printable(bytes));
}
