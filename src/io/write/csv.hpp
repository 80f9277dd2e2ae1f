#pragma once

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>

#include "io/escape.hpp"

namespace tandemcap::io {

/// One table with a header. An empty optional is an empty cell.
class Csv {
 public:
  explicit Csv(std::string_view header) : text_(fmt::format("{}\n", header)) {}

  template <class... Cells>
  Csv& add(const Cells&... cells) {
    (add_one(cells), ...);
    return *this;
  }
  void end_row() { text_.back() = '\n'; }
  std::string finish() { return std::move(text_); }

 private:
  template <class Cell>
  void add_one(const std::optional<Cell>& cell) {
    if (cell) return add_one(*cell);
    text_ += ',';
  }
  template <class Cell>
  void add_one(const Cell& cell) {
    if constexpr (std::is_same_v<Cell, bool>) {
      text_ +=
          cell ? "TRUE" : "FALSE";  // the one spelling that pandas, R and spreadsheets all know
    } else if constexpr (std::is_arithmetic_v<Cell>) {
      if (!std::isfinite(cell)) throw std::logic_error("a result is not a finite number");
      text_ += fmt::format("{}", cell);
    } else {
      text_ += csv_field(cell);
    }
    text_ += ',';
  }

  std::string text_;
};

}  // namespace tandemcap::io
