#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "io/escape.hpp"
#include "io/render/render.hpp"

namespace tandemcap::io {
namespace {

class CsvSheet : public Sheet {
 public:
  void add_digits(std::string_view digits) override {
    for (const char digit : digits) text += {digit, ','};
  }
  void end_row() override { text.back() = '\n'; }

  std::string text;

 private:
  void put(const Cell& cell) override {
    std::visit([this](auto value) { write(value); }, cell);
    text += ',';
  }

  void write(std::monostate /*nothing*/) {}
  /// The one spelling that pandas, R and spreadsheets all know.
  void write(bool truth) { text += truth ? "TRUE" : "FALSE"; }
  void write(std::int64_t count) { text += fmt::format_int(count).c_str(); }
  void write(std::uint64_t count) { text += fmt::format_int(count).c_str(); }
  void write(std::string_view words) { text += csv_field(words); }
  void write(double number) {
    if (!std::isfinite(number)) throw std::logic_error("a result is not a finite number");
    text += fmt::format("{}", number);
  }
};

}  // namespace

std::string render_csv(const std::function<void(Sheet&)>& data) {
  CsvSheet sheet;
  data(sheet);
  return std::move(sheet.text);
}

}  // namespace tandemcap::io
