#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <type_traits>
#include <variant>

#include "io/strings.hpp"

namespace tandemcap::io {

/// Takes a result's table of data cell by cell, since it may have millions. An empty optional is an
/// empty cell.
class Sheet {
 public:
  using Cell =
      std::variant<std::monostate, bool, std::int64_t, std::uint64_t, double, std::string_view>;

  virtual ~Sheet() = default;

  /// Cells of the header, from names with commas between them.
  Sheet& columns(std::string_view names) {
    for (const std::string_view name : split(names, ',')) put(name);
    return *this;
  }
  template <class... Values>
  Sheet& add(const Values&... values) {
    (add_one(values), ...);
    return *this;
  }
  /// A cell for each of these digits, as in a long sequence.
  virtual void add_digits(std::string_view digits) = 0;
  virtual void end_row() = 0;

 private:
  virtual void put(const Cell& cell) = 0;

  template <class Value>
  void add_one(const std::optional<Value>& value) {
    if (value) return add_one(*value);
    put(std::monostate{});
  }
  template <class Value>
  void add_one(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value>) {
      put(value);
    } else {
      put(std::string_view(value));
    }
  }
};

}  // namespace tandemcap::io
