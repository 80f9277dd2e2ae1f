#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "tandemcap/io/network_draft.hpp"

namespace tandemcap::io {

enum class Coordinate { x, y, z, latitude, longitude };

/// From the name of a column or of a node's attribute, such as "x (m)" or "lat".
std::optional<Coordinate> coordinate_of(std::string_view name);

/// What a file says of where one node is.
struct Site {
  std::array<std::optional<double>, 5> values{};

  std::optional<double>& operator[](Coordinate coordinate) {
    return values[static_cast<std::size_t>(coordinate)];
  }
  std::optional<double> operator[](Coordinate coordinate) const {
    return values[static_cast<std::size_t>(coordinate)];
  }
  [[nodiscard]] bool is_planar() const { return (*this)[Coordinate::x] && (*this)[Coordinate::y]; }
  [[nodiscard]] bool is_stated() const { return values != Site{}.values; }
  /// Whether it has a latitude and a longitude, both in range.
  [[nodiscard]] bool is_on_earth() const;
};

/// None unless every site has one. Degrees become metres east, north and up from the first site.
std::vector<Position> positions_of(const std::vector<Site>& sites);

/// Replaces the links by those between all nodes that are at most so far apart.
void link_within_range(NetworkDraft& draft, double range, Warnings& warnings);

}  // namespace tandemcap::io
