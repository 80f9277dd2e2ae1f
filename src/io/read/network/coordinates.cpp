#include "io/read/network/coordinates.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/numbers.hpp"
#include "io/read/network/column_roles.hpp"
#include "io/read/text/table_rows.hpp"
#include "tandemcap/core/names.hpp"

namespace tandemcap::io {
namespace {

constexpr auto coordinate_names =
    std::to_array<Named<Coordinate>>({{Coordinate::x, "x"},
                                      {Coordinate::x, "easting"},
                                      {Coordinate::y, "y"},
                                      {Coordinate::y, "northing"},
                                      {Coordinate::z, "z"},
                                      {Coordinate::altitude, "alt"},
                                      {Coordinate::altitude, "altitude"},
                                      {Coordinate::altitude, "ele"},
                                      {Coordinate::altitude, "elev"},
                                      {Coordinate::altitude, "elevation"},
                                      {Coordinate::height, "height"},
                                      {Coordinate::latitude, "lat"},
                                      {Coordinate::latitude, "latitude"},
                                      {Coordinate::longitude, "lon"},
                                      {Coordinate::longitude, "lng"},
                                      {Coordinate::longitude, "long"},
                                      {Coordinate::longitude, "longitude"}});

struct LengthUnit {
  double metres;
  std::string_view names;
};

constexpr auto length_units =
    std::to_array<LengthUnit>({{1, "m metre metres meter meters masl"},
                               {1000, "km kilometre kilometres kilometer kilometers"},
                               {0.1, "dm"},
                               {0.01, "cm centimetres centimeters"},
                               {0.001, "mm millimetres millimeters"},
                               {0.3048, "ft foot feet"},
                               {0.0254, "in inch inches"},
                               {0.9144, "yd yard yards"},
                               {1609.344, "mi mile miles"},
                               {1852, "nmi"}});

/// Without those that say neither which coordinate it is, nor in which unit.
std::vector<std::string> telling_words(std::string_view name) {
  constexpr std::string_view fillers =
      "pos position coord coordinate loc location gps wgs utm decimal above sea ground level asl "
      "msl amsl agl";
  std::vector<std::string> words = words_of(name);
  // At the end, "in" is inches.
  const bool inches = !words.empty() && words.back() == "in";
  std::erase_if(words,
                [&](const std::string& word) { return word == "in" || has_word(fillers, word); });
  if (inches) words.emplace_back("in");
  return words;
}

}  // namespace

std::optional<CoordinateName> coordinate_of(std::string_view name) {
  constexpr std::size_t longest_name = 60;
  if (name.size() > longest_name) return std::nullopt;
  std::vector<std::string> words = telling_words(name);
  const auto word = std::ranges::find_if(
      words, [](const std::string& one) { return find_name(coordinate_names, one).has_value(); });
  const std::optional<Coordinate> coordinate =
      word == words.end() ? std::nullopt : find_name(coordinate_names, *word);
  if (!coordinate) return std::nullopt;
  words.erase(word);
  const std::string unit = fmt::format("{}", fmt::join(words, " "));
  // Whatever stands in brackets after a coordinate is its unit, as in "alt (1000 ft)".
  const std::size_t bracket = std::min(name.find_first_of("(["), name.size());
  const bool bracketed =
      bracket < name.size() && telling_words(name.substr(0, bracket)).size() == 1;
  if (bracketed && metres_in(unit) && has_digit(name.substr(bracket)))
    return CoordinateName{*coordinate, lower_case(name.substr(bracket))};
  if (unit.empty() || bracketed || metres_in(unit) || is_degrees(unit))
    return CoordinateName{*coordinate, unit};
  return std::nullopt;
}

std::optional<double> metres_in(std::string_view unit) {
  for (const LengthUnit& known : length_units) {
    if (has_word(known.names, unit)) return known.metres;
  }
  return std::nullopt;
}

bool is_degrees(std::string_view unit) {
  return unit == "deg" || unit == "degree" || unit == "degrees" || unit == "dd";
}

std::optional<double> coordinate_in(std::string_view cell) {
  constexpr std::string_view minus_sign = "\u2212";
  std::string digits(cell);
  if (digits.starts_with(minus_sign)) digits.replace(0, minus_sign.size(), "-");
  if (std::ranges::count(digits, ',') == 1) std::ranges::replace(digits, ',', '.');
  return find_real(digits);
}

}  // namespace tandemcap::io
