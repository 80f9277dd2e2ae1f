#pragma once

#include <optional>
#include <string>
#include <string_view>

// What the name of a column, or of a node's attribute, says about where the node is.
namespace tandemcap::io {

enum class Coordinate { x, y, z, altitude, height, latitude, longitude };

constexpr bool is_vertical(Coordinate coordinate) {
  return coordinate >= Coordinate::z && coordinate <= Coordinate::height;
}
constexpr bool is_angle(Coordinate coordinate) { return coordinate >= Coordinate::latitude; }

struct CoordinateName {
  Coordinate coordinate = Coordinate::x;
  /// As it is stated, in lower case, whether or not it is known. Empty if none is.
  std::string unit{};
};

/// From a name such as "x (km)", "alt_ft" or "lat".
std::optional<CoordinateName> coordinate_of(std::string_view name);

/// Empty unless it is a known unit of length.
std::optional<double> metres_in(std::string_view unit);
bool is_degrees(std::string_view unit);

/// A number, also with a decimal comma or a typeset minus.
std::optional<double> coordinate_in(std::string_view cell);

}  // namespace tandemcap::io
